// Adopts the user's locale in C and C++ as it loads, as a GUI toolkit does. Linked beside a
// subject.
#include <clocale>
#include <cstdlib>
#include <locale>

namespace {

[[gnu::constructor]] void adopt_locale() {
  std::locale::global(std::locale(""));
  if (*std::localeconv()->decimal_point != ',') std::abort();
}

}  // namespace
