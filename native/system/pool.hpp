// The threads of all native work. Each calling thread has a pool of its own.
#pragma once

#include <functional>

namespace mystran {

/// Bounds the work that this thread starts, itself included. It is one until it is set.
void setThreadCount(int count);
int threadCount();

/// Calls task(0) to task(count - 1), in any order and on any thread. A task must not throw.
/// The caller takes whichever tasks no helper has begun, so a busy machine slows it only in
/// proportion.
void parallelFor(int count, const std::function<void(int)>& task);

}  // namespace mystran
