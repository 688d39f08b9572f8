// The peer of the Apéry table: Böcker and Lipták's round robin, scalar, prefetching, and with no division or
// branch in its inner loop. Prints g, n and s of the generators given, which are coprime and have ab < 2^62.
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <string>
#include <vector>

#include <sys/mman.h>

namespace {

using Word = std::uint64_t;

std::string decimal(__uint128_t value) {
  return (value >= 10 ? decimal(value / 10) : "") + static_cast<char>('0' + value % 10);
}

void add_generator(Word* least, Word a, Word b) {
  const Word shift = b % a;
  const Word cycles = std::gcd(a, shift);
  const auto next = [=](Word r) { return std::min(r + shift, r + shift - a); }; // unsigned, so no branch
  for (Word first = 0; first < cycles; ++first) {
    Word r = first;
    for (Word other = first + cycles; first > 0 && other < a; other += cycles)
      if (least[other] < least[r]) r = other;
    Word value = least[r];
    Word ahead = (r + 32 * shift) % a;
    for (Word steps = a / cycles - 1; steps > 0; --steps) {
      r = next(r);
      ahead = next(ahead);
      __builtin_prefetch(&least[ahead], 1);
      least[r] = value = std::min(value + b, least[r]);
    }
  }
}

} // namespace

int main(int count, char** arguments) {
  std::vector<Word> generators;
  for (int i = 1; i < count; ++i) generators.push_back(std::stoull(arguments[i]));
  std::sort(generators.begin(), generators.end());
  const Word a = generators.at(0);

  // Huge pages, as the table has.
  constexpr std::size_t page = std::size_t{2} << 20U;
  const std::size_t bytes = (a * sizeof(Word) / page + 1) * page;
  auto* least = static_cast<Word*>(std::aligned_alloc(page, bytes));
  if (least == nullptr) return 1;
  madvise(least, bytes, MADV_HUGEPAGE);
  std::fill_n(least, a, Word{1} << 62U);
  least[0] = 0;
  for (const Word b : generators)
    if (b < least[b % a]) add_generator(least, a, b);

  Word largest = 0;
  __uint128_t sum = 0;     // of N_r - r
  __uint128_t squares = 0; // of N_r² - r²
  for (Word r = 0; r < a; ++r) {
    largest = std::max(largest, least[r]);
    sum += least[r] - r;
    squares += __uint128_t{least[r] - r} * (least[r] + r);
  }
  std::printf("%s %s %s\n", decimal(largest - a).c_str(), decimal(sum / a).c_str(),
              decimal((squares / a - sum) / 2).c_str());
  std::free(least);
}
