#include "proof/decide.hpp"

namespace sylvester {

struct Prover::State {};

Prover::Prover(const Family&) {}
Prover::~Prover() = default;

std::optional<Decision> Prover::decide(const Claim&) { return std::nullopt; }

} // namespace sylvester
