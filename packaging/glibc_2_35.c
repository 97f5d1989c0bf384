/* Debian 12's static libstdc++ and Expat call these two, which glibc has only from 2.36. */
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

void arc4random_buf(void* bytes, size_t size) {
  const size_t most = 256; /* that getentropy gives at once */
  for (size_t done = 0; done < size; done += most) {
    if (getentropy((char*)bytes + done, size - done < most ? size - done : most) != 0) abort();
  }
}

uint32_t arc4random(void) {
  uint32_t number = 0;
  arc4random_buf(&number, sizeof number);
  return number;
}
