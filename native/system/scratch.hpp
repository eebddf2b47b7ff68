#pragma once

#include <optional>
#include <string>

#include "process.hpp"

namespace mystran {

/// A private folder that goes with its contents when this does, or when the process ends in any
/// way, SIGKILL included. One that a power cut has left goes when the next is made beside it.
class ScratchFolder {
 public:
  /// An empty `parent` means TMPDIR, or else /var/tmp, which unlike /tmp is never held in memory.
  explicit ScratchFolder(const std::string& parent);
  ~ScratchFolder();

  const std::string& parent() const { return parent_; }
  const std::string& path() const { return path_; }
  double freeBytes() const;

 private:
  std::string parent_, path_;
  std::optional<Sweeper> sweeper_;
  /// Locked while the folder is in use.
  Descriptor mark_;
};

}  // namespace mystran
