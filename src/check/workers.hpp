// Independent tasks on several cores. They run in processes, since CLN's numbers are not safe in threads.
#pragma once

#include <atomic>
#include <functional>
#include <string>

namespace sylvester {

/// Set it, from a signal handler too, to end the searches of this process and its workers early.
std::atomic<bool>& interrupted();

/// Runs task(0), ..., task(count - 1), and hands each result to `collect` here, in any order. After an
/// interruption some are left out. Throws what a task threw, or Fault::out_of_reach if a worker dies.
void run_tasks(std::size_t count, unsigned jobs, const std::function<std::string(std::size_t)>& task,
               const std::function<void(std::size_t, const std::string&)>& collect);

} // namespace sylvester
