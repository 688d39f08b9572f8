#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>

// CLN never frees a few bytes that its static initialiser takes.
extern "C" const char* __lsan_default_suppressions() { return "leak:libcln"; }
