"""Prints OpenCV's median milliseconds, on one thread, for each expression after the frame's path."""
import statistics
import sys
import timeit

import cv2
import numpy

cv2.setNumThreads(1)
names = {
    "cv2": cv2,
    "image": cv2.imread(sys.argv[1]),
    "sharpen": numpy.float32([[0, -1, 0], [-1, 5, -1], [0, -1, 0]]),
    "table": numpy.uint8(255 * (numpy.arange(256) / 255) ** 0.5),
    "square": numpy.ones((3, 3), "u1"),
}
for expression in sys.argv[2:]:
    print(1000 * statistics.median(timeit.repeat(expression, number=1, repeat=41, globals=names)))
