// The one exception type, and the places in users' text that it points at.
#pragma once

#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>

namespace sylvester {

/// A file or an argument, as UTF-8 with LF line ends.
struct Source {
  std::string name;
  std::string text;
};

/// The bytes [begin, end) of a source. It is empty for what the program built itself.
struct Span {
  std::shared_ptr<const Source> source;
  std::size_t begin = 0;
  std::size_t end = 0;
};

enum class Fault {
  bad_input,    ///< exit status 2
  undefined,    ///< no value here, as for 1/0: it refutes a claim, and is bad input elsewhere
  out_of_reach, ///< a limit came first: exit status 3
};

class Error : public std::runtime_error {
public:
  Error(Fault fault, const std::string& cause, Span span = {})
      : std::runtime_error(cause), fault_(fault), span_(std::move(span)) {}
  Fault fault() const { return fault_; }
  const Span& span() const { return span_; }
  /// `file:line:column: cause`, then the line with the span underlined; the cause alone with no span.
  std::string report() const;

private:
  Fault fault_;
  Span span_;
};

inline Error bad_input(const std::string& cause, Span span = {}) {
  return {Fault::bad_input, cause, std::move(span)};
}
inline Error undefined(const std::string& cause, Span span = {}) {
  return {Fault::undefined, cause, std::move(span)};
}
inline Error out_of_reach(const std::string& cause, Span span = {}) {
  return {Fault::out_of_reach, cause, std::move(span)};
}

} // namespace sylvester
