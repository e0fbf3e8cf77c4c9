#include "support/interrupt.hpp"

#include <csignal>
#include <initializer_list>

namespace rastercheck {
namespace {

// A signal handler can reach nothing but a global.
volatile std::sig_atomic_t noted = 0;

}  // namespace

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int number) { noted = number; };
  // A second signal ends the process at once.
  action.sa_flags = SA_RESTART | static_cast<int>(SA_RESETHAND);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction before {};
    sigaction(number, nullptr, &before);
    const bool under_nohup = number == SIGHUP && before.sa_handler == SIG_IGN;
    if (!under_nohup) sigaction(number, &action, nullptr);
  }
}

int interrupt_signal() { return noted; }

}  // namespace rastercheck
