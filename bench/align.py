"""Aligns a frame with OpenCV, on one thread, by each method that it reads.

Prints the processor time in ms, and the matrix from the reference to the frame.
"""
import json
import sys
import time

import cv2
import numpy

cv2.setNumThreads(1)
reference, frame = (cv2.imread(path) for path in sys.argv[1:3])


def by_features(a, b):
    orb = cv2.ORB_create()
    (points_a, marks_a), (points_b, marks_b) = (orb.detectAndCompute(each, None) for each in (a, b))
    matches = cv2.BFMatcher(cv2.NORM_HAMMING, crossCheck=True).match(marks_a, marks_b)
    return cv2.estimateAffinePartial2D(
        numpy.float32([points_a[match.queryIdx].pt for match in matches]),
        numpy.float32([points_b[match.trainIdx].pt for match in matches]),
    )[0]


def by_ecc(a, b):
    return cv2.findTransformECC(a, b, numpy.eye(2, 3, dtype="f4"), cv2.MOTION_EUCLIDEAN)[1]


print("ready", flush=True)
for method in sys.stdin:
    start = time.process_time()
    grays = [cv2.cvtColor(each, cv2.COLOR_BGR2GRAY) for each in (reference, frame)]
    matrix = {"ORB": by_features, "ECC": by_ecc}[method.strip()](*grays)
    cv2.warpAffine(frame, matrix, reference.shape[1::-1], flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP)
    print(json.dumps([1000 * (time.process_time() - start), matrix.tolist()]), flush=True)
