// What the machine, and the container if there is one, let this process use. Sizes are in bytes.
// `root` is the folder that holds proc/ and sys/.
#pragma once

#include <string>

namespace mystran {

int usableCores(const std::string& root = "");

/// What the process can still take. It is infinite where the system does not say.
double freeMemory(const std::string& root = "");

double residentMemory();

/// "1.3 GiB", rounded up.
std::string describeSize(double bytes);

}  // namespace mystran
