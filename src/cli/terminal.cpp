#include "cli/terminal.hpp"

#include "check/workers.hpp"

#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdio>

namespace sylvester {
namespace {

const auto started = std::chrono::steady_clock::now();

} // namespace

void tell(const std::string& text) { std::fputs(text.c_str(), stderr); }

void show_progress(std::size_t done, std::size_t all) {
  static std::string shown;
  if (isatty(STDERR_FILENO) == 0 || std::chrono::steady_clock::now() - started < std::chrono::seconds(1))
    return;
  const std::string line = done == all || interrupted()
                               ? ""
                               : std::to_string(100 * done / all) + "% done; Ctrl-C prints what is known";
  if (line != shown) tell("\r\033[K" + (shown = line));
}

void stop_gently_on_interrupt() {
  interrupted() = false;
  struct sigaction action {};
  action.sa_handler = [](int) { interrupted() = true; };
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  sigaction(SIGINT, &action, nullptr);
}

} // namespace sylvester
