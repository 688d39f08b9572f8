// Each worker takes the next task from a shared counter, and sends a header and the result down its pipe.
#include "check/workers.hpp"

#include "algebra/error.hpp"

#include <poll.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <memory>
#include <utility>
#include <vector>

namespace sylvester {
namespace {

struct Header {
  std::size_t task;
  std::size_t length;
  std::size_t fault; ///< 0 for a result; else 1 + the Fault, and the text is the error
};

/// The task number of a worker's last message. A pipe that ends without it belongs to a dead worker.
constexpr std::size_t farewell = SIZE_MAX;

template <class T>
std::shared_ptr<std::atomic<T>> shared_with_workers() {
  void* page =
      mmap(nullptr, sizeof(std::atomic<T>), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (page == MAP_FAILED) throw std::bad_alloc(); // NOLINT(performance-no-int-to-ptr)
  return {new (page) std::atomic<T>(), [](std::atomic<T>* p) { munmap(p, sizeof *p); }};
}

void send(int pipe, Header header, const std::string& text) {
  const std::string bytes = std::string(reinterpret_cast<const char*>(&header), sizeof header) + text;
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t written = write(pipe, bytes.data() + done, bytes.size() - done);
    if (written < 0 && errno != EINTR) _exit(1);
    done += static_cast<std::size_t>(std::max<ssize_t>(written, 0));
  }
}

[[noreturn]] void work(int pipe, std::atomic<std::size_t>& next, std::size_t count,
                       const std::function<std::string(std::size_t)>& task) {
  std::signal(SIGINT, SIG_IGN);
  const auto fail = [&](Fault fault, const std::string& text) {
    send(pipe, {0, text.size(), 1 + static_cast<std::size_t>(fault)}, text);
  };
  try {
    for (std::size_t i = next++; i < count && !interrupted(); i = next++) {
      const std::string result = task(i);
      send(pipe, {i, result.size(), 0}, result);
    }
  } catch (const Error& error) {
    fail(error.fault(), error.report());
  } catch (const std::exception& error) {
    fail(Fault::out_of_reach, std::string("a worker failed: ") + error.what());
  }
  send(pipe, {farewell, 0, 0}, "");
  _exit(0);
}

class Crew {
public:
  Crew() = default;
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  ~Crew() {
    for (const pid_t process : processes_) kill(process, SIGKILL);
    for (const pid_t process : processes_) waitpid(process, nullptr, 0);
    close_pipes();
  }

  void hire(const std::function<void(int)>& job) {
    std::array<int, 2> ends = {-1, -1};
    const pid_t process = pipe(ends.data()) == 0 ? fork() : -1;
    if (process < 0) throw out_of_reach(std::string("cannot start a worker: ") + std::strerror(errno));
    pipes_.push_back({ends[0], POLLIN, 0});
    if (process == 0) {
      close_pipes(); // so that a worker whose parent is gone ends at its next result
      job(ends[1]);
    }
    close(ends[1]);
    processes_.push_back(process);
    buffers_.emplace_back();
  }

  /// Returns when all the pipes are closed, or about a second after an interruption.
  void listen(const std::function<void(const Header&, const std::string&)>& receive) {
    const auto is_open = [](const pollfd& p) { return p.fd >= 0; };
    for (int patience = 10; patience > 0 && std::ranges::any_of(pipes_, is_open);) {
      if (poll(pipes_.data(), pipes_.size(), 100) <= 0) {
        patience -= interrupted() ? 1 : 0;
        continue;
      }
      for (std::size_t i = 0; i < pipes_.size(); ++i)
        if (pipes_[i].revents != 0) take(pipes_[i].fd, buffers_[i], receive);
    }
  }

private:
  void close_pipes() {
    for (const pollfd& p : pipes_)
      if (p.fd >= 0) close(p.fd);
  }

  static void take(int& pipe, std::string& buffer,
                   const std::function<void(const Header&, const std::string&)>& receive) {
    std::array<char, 65536> chunk; // NOLINT: filled by read
    const ssize_t length = read(pipe, chunk.data(), chunk.size());
    if (length == 0 || (length < 0 && errno != EINTR))
      throw out_of_reach(
          "a worker died before it had finished, so there is no verdict; was it out of memory?");
    buffer.append(chunk.data(), static_cast<std::size_t>(std::max<ssize_t>(length, 0)));
    for (Header header{}; buffer.size() >= sizeof header; buffer.erase(0, sizeof header + header.length)) {
      std::memcpy(&header, buffer.data(), sizeof header);
      if (buffer.size() < sizeof header + header.length) return;
      if (header.task == farewell)
        close(std::exchange(pipe, -1));
      else
        receive(header, buffer.substr(sizeof header, header.length));
    }
  }

  std::vector<pid_t> processes_;
  std::vector<pollfd> pipes_;
  std::vector<std::string> buffers_;
};

} // namespace

std::atomic<bool>& interrupted() {
  static const auto flag = shared_with_workers<bool>();
  return *flag;
}

void run_tasks(std::size_t count, unsigned jobs, const std::function<std::string(std::size_t)>& task,
               const std::function<void(std::size_t, const std::string&)>& collect) {
  if (interrupted() || jobs <= 1 || count <= 1) {
    for (std::size_t i = 0; i < count && !interrupted(); ++i) collect(i, task(i));
    return;
  }
  const auto next = shared_with_workers<std::size_t>();
  Crew crew;
  for (std::size_t i = 0; i < std::min<std::size_t>(jobs, count); ++i)
    crew.hire([&](int pipe) { work(pipe, *next, count, task); });
  crew.listen([&](const Header& header, const std::string& text) {
    if (header.fault != 0) throw Error(static_cast<Fault>(header.fault - 1), text);
    collect(header.task, text);
  });
}

} // namespace sylvester
