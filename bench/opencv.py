"""Prints OpenCV's median milliseconds, on one thread, for each expression that it reads."""
import statistics
import sys
import timeit

import cv2
import numpy

cv2.setNumThreads(1)
names = {
    "cv2": cv2,
    "image": cv2.imread(sys.argv[1]),
    "gray": cv2.imread(sys.argv[1], cv2.IMREAD_GRAYSCALE),
    "sharpen": numpy.float32([[0, -1, 0], [-1, 5, -1], [0, -1, 0]]),
    "table": numpy.uint8(255 * (numpy.arange(256) / 255) ** 0.5),
    "square": numpy.ones((3, 3), "u1"),
}
print("ready", flush=True)
for expression in sys.stdin:
    times = timeit.repeat(expression, number=1, repeat=5, globals=names)
    print(1000 * statistics.median(times), flush=True)
