#include "certificate/certificate.hpp"

namespace sylvester {

std::string write_certificate(const Certificate&) { throw out_of_reach("no certificate format is known"); }

std::string verify_certificate(const Source&) { throw out_of_reach("no certificate format is known"); }

} // namespace sylvester
