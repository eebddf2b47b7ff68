#pragma once

#include <sys/types.h>

#include <chrono>
#include <string>
#include <utility>
#include <vector>

namespace mystran {

/// Throws `what` with the reason that errno gives.
[[noreturn]] void failWithErrno(const std::string& what);

/// An open file, pipe or socket, which other programs do not inherit.
class Descriptor {
 public:
  explicit Descriptor(int number = -1);
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor other) {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  int number() const { return number_; }

 private:
  int number_;
};

/// A program in a process group of its own, which Ctrl-C at the terminal does not reach.
class Child {
 public:
  /// An `input` of -1 is empty. `log` takes both of its outputs.
  Child(std::vector<std::string> command, int input, const std::string& log);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() { end(); }

  bool isRunning();
  /// Waits for it, and stops it if it takes too long.
  void end();

 private:
  bool endsWithin(std::chrono::seconds patience);

  pid_t id_ = 0;
};

}  // namespace mystran
