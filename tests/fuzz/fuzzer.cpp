// The entry of libFuzzer, compiled once for each target.
#include "fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  sylvester::fuzz::SYLVESTER_FUZZ_TARGET({data, size});
  return 0;
}

/// CLN keeps a few bytes of its own until the end.
extern "C" const char* __lsan_default_suppressions() { return "leak:libcln"; }
