"""Draws the page that bench/text.mjs describes with Pillow, and prints the processor time for each request."""

import json
import sys
import time

from PIL import Image, ImageDraw, ImageFont

texts = json.loads(sys.argv[1])
# Pillow shapes with Raqm where it has it. Its basic layout does no shaping, and is faster.
LAYOUTS = {"default": None, "basic": ImageFont.Layout.BASIC}
fonts = {
    name: [ImageFont.truetype(t["path"], t["fontSize"], layout_engine=layout) for t in texts]
    for name, layout in LAYOUTS.items()
}
print("ready", flush=True)

for line in sys.stdin:
    mode, layout, calls = line.split()
    blank = Image.new(mode, (800, 480), "white")
    start = time.process_time()
    for call in range(int(calls)):
        draw = ImageDraw.Draw(blank.copy())
        for t, font in zip(texts, fonts[layout]):
            draw.text((t["left"], t["top"]), f"{t['text']} {call}", fill="black", font=font)
    print((time.process_time() - start) * 1000 / int(calls), flush=True)
