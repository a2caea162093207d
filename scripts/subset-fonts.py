"""Makes the fonts in assets/fonts from their originals. It needs fontTools.

python3 scripts/subset-fonts.py DejaVuSans.ttf DejaVuSans-Bold.ttf NotoEmoji-Medium.ttf
"""

import sys
from pathlib import Path

from fontTools import subset

TEXT = subset.parse_unicodes(
    "20-36F,370-52F,1E00-1EFF,"  # Latin, Greek and Cyrillic
    "530-58F,10A0-10FF,"  # Armenian and Georgian
    "590-6FF,FB1D-FB4F,FB50-FBFF,FE70-FEFF,"  # Hebrew and Arabic
    "E3F,2000-20BF,2100-218F,"  # punctuation, currencies, units and fractions
    "2190-21FF,2200-2265,22C5,2300-23FF,2460-2469,"  # arrows, mathematics and technical signs
    "2500-27BF,27F2-27F7,2B00-2B24,FB00-FB04,FFFD"  # boxes, shapes and symbols
)
# DejaVu has only some of the weather signs. All come from Noto Emoji, so that they match.
WEATHER = subset.parse_unicodes("2600-2604,2614,26A1,2744")
SYMBOLS = subset.parse_unicodes(
    "231A-23FA,26AA-26FF,2705,270A-270B,2728,274C-2757,2795-2797,2B1B-2B55,"
    "1F300-1F321,1F324-1F32C,1F331-1F335,1F33B,1F33F-1F343,"  # sky, weather and plants
    "1F37D,1F381-1F384,1F389,1F3B5,1F3C3,1F3E0-1F3E2,1F3ED,"
    "1F408,1F415,1F426,1F431,1F436,1F43E,1F441,1F44B,1F44D-1F44E,1F463-1F465,"
    "1F48A,1F4A1,1F4A4,1F4A6-1F4A8,1F4B0,1F4B6,1F4BB,1F4BE,1F4C5-1F4CD,1F4DE,"
    "1F4E1-1F4EE,1F4F1,1F4F6-1F4FB,1F500-1F515,1F525-1F528,1F534-1F53D,1F550-1F55B,1F5D1,"
    "1F600,1F60A,1F610,1F622,1F634,1F641-1F642,"
    "1F682,1F686-1F68C,1F697,1F69A,1F6A6-1F6AB,1F6B0-1F6B2,1F6B6,1F6BD,1F6BF,1F6C1,1F6CB,1F6CF,"
    "1F6D1-1F6D2,1F6E1,1F916,1F975-1F976,1F9CA,1F9ED,1F9F9-1F9FA,1FA9F,1FAAB,1FAB4"
)


def cut(source, name, characters, hinting):
    options = subset.Options(hinting=hinting, notdef_outline=True, name_IDs=[0, 1, 2, 4, 5, 6, 16])
    options.drop_tables += ["MATH", "FFTM", "STAT"]
    # A joined "fi" is a blot at small sizes. The ligatures that Arabic needs are another feature.
    options.layout_features.remove("liga")
    font = subset.load_font(source, options)
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=characters)
    subsetter.subset(font)
    subset.save_font(font, Path(__file__).parent.parent / "assets/fonts" / name, options)


regular, bold, emoji = sys.argv[1:]
letters = set(TEXT) - set(WEATHER)
cut(regular, "DejaVuSans-subset.ttf", letters, hinting=True)
cut(bold, "DejaVuSans-Bold-subset.ttf", letters, hinting=True)
cut(emoji, "NotoEmoji-subset.ttf", WEATHER + SYMBOLS, hinting=False)
