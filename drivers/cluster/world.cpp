#include "drivers/cluster/world.h"

#include <mpi.h>
#include <omp.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <stdexcept>
#include <thread>

namespace prescope {
namespace {

constexpr std::size_t longest_piece = 1 << 30;  // MPI counts in int
enum Tag { length_tag, piece_tag };

template <class Transfer>
void in_pieces(std::size_t size, Transfer transfer) {
  for (std::size_t done = 0; done < size; done += longest_piece) {
    transfer(done, static_cast<int>(std::min(longest_piece, size - done)));
  }
}

// MPI's own waits spin, and would take a core from a thread that computes.
MPI_Status wait(MPI_Request& request) {
  constexpr int eager_polls = 200;
  MPI_Status status;
  for (int polls = 0, done = 0;; polls = std::min(polls + 1, eager_polls)) {
    MPI_Test(&request, &done, &status);
    if (done != 0) return status;
    if (polls == eager_polls) std::this_thread::sleep_for(std::chrono::microseconds(100));
  }
}

}  // namespace

World::World() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK"}) {
    started_ = started_ || std::getenv(name) != nullptr;
  }
  if (!started_) return;
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
  if (provided < MPI_THREAD_SERIALIZED) throw std::runtime_error("this MPI does not allow threads");
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  MPI_Comm node = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
  MPI_Comm_size(node, &neighbours_);
  MPI_Comm_free(&node);
}

World::~World() {
  if (started_) MPI_Finalize();
}

int World::default_threads() const {
  const int share = static_cast<int>(std::thread::hardware_concurrency()) / neighbours_;
  return std::clamp(share, 1, omp_get_max_threads());
}

void World::broadcast(std::string& message, int from) const {
  if (size_ == 1) return;
  std::uint64_t length = message.size();
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibcast(&length, 1, MPI_UINT64_T, from, MPI_COMM_WORLD, &request);
  wait(request);
  message.resize(length);
  in_pieces(length, [&](std::size_t start, int count) {
    MPI_Bcast(&message[start], count, MPI_BYTE, from, MPI_COMM_WORLD);
  });
}

std::vector<std::string> World::all_gather(std::string own) const {
  const auto ranks = static_cast<std::size_t>(size_);
  std::vector<std::string> out(ranks);
  std::vector<std::uint64_t> lengths(ranks);
  const std::uint64_t length = own.size();
  if (size_ > 1) {
    MPI_Allgather(&length, 1, MPI_UINT64_T, lengths.data(), 1, MPI_UINT64_T, MPI_COMM_WORLD);
  }
  const std::uint64_t total = std::reduce(lengths.begin(), lengths.end());
  if (size_ == 1 || total > longest_piece) {
    out[static_cast<std::size_t>(rank_)] = std::move(own);
    for (int from = 0; from < size_; ++from) broadcast(out[static_cast<std::size_t>(from)], from);
    return out;
  }
  const std::vector<int> counts(lengths.begin(), lengths.end());
  std::vector<int> starts(ranks);
  std::exclusive_scan(counts.begin(), counts.end(), starts.begin(), 0);
  std::string all(total, '\0');
  MPI_Allgatherv(own.data(), static_cast<int>(length), MPI_BYTE, all.data(), counts.data(),
                 starts.data(), MPI_BYTE, MPI_COMM_WORLD);
  for (std::size_t i = 0; i < ranks; ++i) {
    out[i] = all.substr(static_cast<std::size_t>(starts[i]), lengths[i]);
  }
  return out;
}

bool World::any(bool own) const {
  if (size_ > 1) MPI_Allreduce(MPI_IN_PLACE, &own, 1, MPI_C_BOOL, MPI_LOR, MPI_COMM_WORLD);
  return own;
}

void World::send(int to, const std::string& message) {
  const std::uint64_t length = message.size();
  MPI_Send(&length, 1, MPI_UINT64_T, to, length_tag, MPI_COMM_WORLD);
  in_pieces(length, [&](std::size_t start, int count) {
    MPI_Send(&message[start], count, MPI_BYTE, to, piece_tag, MPI_COMM_WORLD);
  });
}

std::pair<int, std::string> World::receive() {
  std::uint64_t length = 0;
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Irecv(&length, 1, MPI_UINT64_T, MPI_ANY_SOURCE, length_tag, MPI_COMM_WORLD, &request);
  const int from = wait(request).MPI_SOURCE;
  std::string message(length, '\0');
  in_pieces(length, [&](std::size_t start, int count) {
    MPI_Recv(&message[start], count, MPI_BYTE, from, piece_tag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  });
  return {from, std::move(message)};
}

void World::abort_if_shared(int status) const {
  if (size_ > 1) MPI_Abort(MPI_COMM_WORLD, status);
}

}  // namespace prescope
