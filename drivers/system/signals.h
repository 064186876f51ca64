// SIGTERM, SIGUSR1 and SIGINT as requests to stop in good order.
#pragma once

namespace prescope {

// From now on they only set a flag. A process that still runs 5 s after the first is ended, as it
// may wait for a terminal or a pipe. A file that grows past its limit fails as on a full disk.
void catch_stop_signals();
// For a process that its parent stops.
void ignore_stop_signals();

// The first signal that came, or 0.
int stop_signal();
// Passes on a signal that another rank got.
void request_stop(int signal);
// The exit status of a stopped run, as shells give it for a process that the signal ended.
inline int stop_status() { return 128 + stop_signal(); }

}  // namespace prescope
