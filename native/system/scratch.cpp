#include "scratch.hpp"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>

namespace mystran {
namespace {

std::string defaultParent() {
  const char* const chosen = std::getenv("TMPDIR");
  if (chosen && *chosen) return chosen;
  return access("/var/tmp", W_OK) == 0 ? "/var/tmp" : "/tmp";
}

}  // namespace

ScratchFolder::ScratchFolder(const std::string& parent)
    : parent_(parent.empty() ? defaultParent() : parent), path_(parent_ + "/mystran-XXXXXX") {
  if (!mkdtemp(path_.data())) failWithErrno("cannot write to the scratch folder " + parent_);
  try {
    sweeper_.emplace(R"(rm -rf -- "$1")", path_);
  } catch (const std::runtime_error&) {
    // A container may have no shell. The folder then goes only with this object.
  }
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

double ScratchFolder::freeBytes() const {
  return static_cast<double>(std::filesystem::space(path_).available);
}

}  // namespace mystran
