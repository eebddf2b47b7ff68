// The program that mpirun starts. Rank 0 takes requests from the addon, and all ranks serve them.
// It is no part of the addon: scripts/build/mpi.mjs builds it.
#include <mpi.h>
#include <poll.h>

#include <cstdio>
#include <cstdlib>
#include <exception>
#include <map>
#include <thread>

#include "../blas/blas.hpp"
#include "../errors.hpp"
#include "protocol.hpp"

namespace mystran::ranks {
namespace {

/// The ranks that share this one's memory.
MPI_Comm machine;

double combine(double own, MPI_Op operation, MPI_Comm among) {
  MPI_Allreduce(MPI_IN_PLACE, &own, 1, MPI_DOUBLE, operation, among);
  return own;
}

Team joinTeam() {
  Team team;
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &team.size);
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, rank, MPI_INFO_NULL, &machine);
  team.communicator = MPI_Comm_c2f(MPI_COMM_WORLD);
  team.leads = rank == 0;
  team.sumOnMachine = [](double own) { return combine(own, MPI_SUM, machine); };
  team.largest = [](double own) { return combine(own, MPI_MAX, MPI_COMM_WORLD); };
  return team;
}

/// MPI's own broadcast would spin for as long as the addon has nothing to ask.
void broadcast(void* data, size_t bytes) {
  MPI_Request pending;
  MPI_Ibcast(data, static_cast<int>(bytes), MPI_BYTE, 0, MPI_COMM_WORLD, &pending);
  for (int done = 0, pause = 20;; pause = std::min(pause + pause / 8, 5000)) {
    MPI_Test(&pending, &done, MPI_STATUS_IGNORE);
    if (done) return;
    std::this_thread::sleep_for(std::chrono::microseconds(pause));
  }
}

/// Nothing catches, so nothing unwinds: a destructor here would wait for the other ranks.
[[noreturn]] void reportAndExit() {
  const auto say = [](std::string_view kind, const char* reason) {
    std::fprintf(stderr, "\n%s%s\n", kind.data(), reason);
  };
  try {
    if (const auto error = std::current_exception()) std::rethrow_exception(error);
  } catch (const OutOfMemory& error) {
    say(kOutOfMemory, error.what());
  } catch (const std::bad_alloc&) {
    say(kOutOfMemory, "an MPI rank ran out of memory");
  } catch (const std::exception& error) {
    say(kFailed, error.what());
  }
  _exit(1);
}

/// Exits, even within a factorisation, once the launcher has gone or the socket has closed.
void watch(pid_t launcher, int socket) {
  constexpr int kMilliseconds = 200;
  pollfd connection{socket, 0, 0};
  while (poll(&connection, 1, kMilliseconds) <= 0 && getppid() == launcher) {
  }
  _exit(1);
}

/// Only rank 0 is connected. It connects before MPI starts, so that the addon sees any failure.
Channel callAddon(const std::string& path) {
  Channel channel;
  const char* const rank = std::getenv("OMPI_COMM_WORLD_RANK");
  if (!rank) throw std::runtime_error("the MPI worker must be started by Open MPI's mpirun");
  if (std::atoi(rank) != 0) return channel;
  channel.socket = Descriptor(socket(AF_UNIX, SOCK_STREAM, 0));
  const auto address = addressOf(path);
  if (connect(channel.socket.number(), reinterpret_cast<const sockaddr*>(&address),
              sizeof address) != 0)
    failWithErrno(
        "the first host must be the machine that reads the deck, but rank 0 cannot reach " + path);
  channel.send(kVersion);
  return channel;
}

class Server {
 public:
  explicit Server(Channel channel) : team_(joinTeam()), channel_(std::move(channel)) {}

  /// Gives false when there will be no more.
  bool serveRequest() {
    auto request = team_.leads ? channel_.receive<Request>() : Request{};
    broadcast(&request, sizeof request);
    if (request.action == Action::kFactor) factor(request);
    if (request.action == Action::kSolve) solve(request);
    if (request.action == Action::kRelease) factors_.erase(request.factor);
    if (request.action != Action::kStop) return true;
    factors_.clear();
    return false;
  }

 private:
  template <typename Item>
  std::vector<Item> leadersList() {
    return team_.leads ? channel_.receiveList<Item>() : std::vector<Item>();
  }

  void factor(const Request& request) {
    auto scratch = leadersList<char>();
    scratch.resize(static_cast<size_t>(team_.largest(scratch.size())));
    broadcast(scratch.data(), scratch.size());
    const auto rowStart = leadersList<double>();
    const auto column = leadersList<int32_t>();
    const auto value = leadersList<double>();
    const auto scale = leadersList<double>();
    const auto order = leadersList<int>();
    const int size = static_cast<int>(scale.size());
    const Csr matrix{size, size, true, rowStart.data(), column.data(), value.data()};

    const int threads = request.threads > 0 ? request.threads : usableCores();
    setThreadCount(threads / static_cast<int>(team_.sumOnMachine(1)));
    const auto& made = factors_[request.factor] =
        factorWithMumps({matrix, scale.data()}, order, request.nullPivot,
                        {request.memory, {scratch.begin(), scratch.end()}}, team_);
    if (!team_.leads) return;
    channel_.send(Outcome{made->pivots.smallest, made->pivots.negative, made->footprint});
    channel_.sendList(made->pivots.null.data(), made->pivots.null.size());
  }

  void solve(const Request& request) {
    auto x = leadersList<double>();
    factors_.at(request.factor)->solve(x.data(), request.columns);
    channel_.write(x.data(), x.size() * sizeof(double));
  }

  Team team_;
  Channel channel_;
  std::map<int, std::unique_ptr<Factor>> factors_;
};

}  // namespace
}  // namespace mystran::ranks

int main(int count, char** words) {
  using namespace mystran::ranks;
  if (count != 2) {
    std::fputs("This program is started by mystran-native --ranks.\n", stderr);
    return 2;
  }
  std::set_terminate(reportAndExit);
  mystran::prepareBlas();
  auto channel = callAddon(words[1]);
  std::thread(watch, getppid(), channel.socket.number()).detach();
  int provided = 0;
  MPI_Init_thread(&count, &words, MPI_THREAD_FUNNELED, &provided);
  Server server(std::move(channel));
  while (server.serveRequest()) {
  }
  MPI_Finalize();
  _exit(0);
}
