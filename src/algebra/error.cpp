#include "algebra/error.hpp"

#include <algorithm>
#include <string_view>

namespace sylvester {
namespace {

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

std::size_t characters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::count_if(text.begin(), text.end(), continues_character));
}

} // namespace

std::string Error::report() const {
  if (!span_.source) return what();
  const std::string_view text = span_.source->text;
  const std::size_t begin = std::min(span_.begin, text.size());
  const std::size_t line_start = begin == 0 ? 0 : text.rfind('\n', begin - 1) + 1;
  const std::size_t line_end = std::min(text.find('\n', begin), text.size());
  const auto line = 1 + std::count(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(begin), '\n');
  const std::size_t column = 1 + characters(text.substr(line_start, begin - line_start));

  // A long line is shown as a window around the place.
  constexpr std::size_t margin = 70;
  std::size_t from = begin - std::min(margin, begin - line_start);
  std::size_t to = std::min(line_end, begin + margin);
  while (from < begin && continues_character(text[from])) ++from;
  while (to < line_end && continues_character(text[to])) ++to;
  std::string shown(text.substr(from, to - from));
  std::replace_if(
      shown.begin(), shown.end(), [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
  const std::size_t width = characters(text.substr(begin, std::clamp(span_.end, begin, to) - begin));
  return span_.source->name + ":" + std::to_string(line) + ":" + std::to_string(column) + ": " + what() +
         "\n  " + shown + "\n  " + std::string(characters(text.substr(from, begin - from)), ' ') + "^" +
         std::string(width > 0 ? width - 1 : 0, '~');
}

} // namespace sylvester
