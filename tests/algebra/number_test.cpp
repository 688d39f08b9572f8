#include "algebra/flint_number.hpp"
#include "algebra/special_numbers.hpp"

#include <doctest/doctest.h>

using namespace sylvester;

TEST_CASE("integers pass between CLN and FLINT at every limb boundary") {
  for (long bits = 0; bits < 400; ++bits)
    for (const int offset : {-1, 0, 1})
      for (const int sign : {-1, 1}) {
        const Integer n = sign * (cln::ash(1, bits) + offset);
        CHECK(to_string(FlintInteger(n).value()) == to_string(n));
        CHECK(to_string(*parse_integer(to_string(n))) == to_string(n));
      }
  CHECK(!to_int64(cln::ash(1, 63)));
  CHECK(!parse_integer("12a"));
}

TEST_CASE("classical numbers") {
  CHECK(to_string(bernoulli(1)) == "-1/2");
  CHECK(to_string(bernoulli(12)) == "-691/2730");
  CHECK(to_string(binomial(-2, 3)) == "-4");
  CHECK(to_string(binomial(10, 3)) == "120");
  CHECK(to_string(stirling1(4, 1)) == "-6");
  CHECK(to_string(stirling2(5, 2)) == "15");
  CHECK(to_string(prime(5)) == "11");
}
