#pragma once

#include <sys/file.h>

#include <cerrno>

namespace mystran {

enum class Locking { taken, busy, unsupported };

/// The lock lasts until the descriptor is closed, which the end of the process does in any case.
inline Locking tryLock(int descriptor) {
  if (flock(descriptor, LOCK_EX | LOCK_NB) == 0) return Locking::taken;
  return errno == EWOULDBLOCK ? Locking::busy : Locking::unsupported;
}

}  // namespace mystran
