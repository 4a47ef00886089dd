"""Draws atlas.png, the inspector's lettering, from the DejaVu fonts. It needs Pillow. `../font.rs` has the format."""

from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

HERE = Path(__file__).parent
FACES = [("DejaVuSans.ttf", 24), ("DejaVuSans-Bold.ttf", 24), ("DejaVuSansMono.ttf", 23)]
WIDTH, HEIGHT, COLUMNS = 32, 36, 32

letters = (HERE / "letters.txt").read_text(encoding="utf-8")
cells = len(FACES) * len(letters) + 1
atlas = Image.new("L", (COLUMNS * WIDTH, -(-cells // COLUMNS) * HEIGHT + 2))
corner = lambda cell: (cell % COLUMNS * WIDTH, cell // COLUMNS * HEIGHT)
glyphs = [(ImageFont.truetype(name, size), letter) for name, size in FACES for letter in letters]
for cell, (font, letter) in enumerate(glyphs):
    glyph = Image.new("L", (WIDTH, HEIGHT))
    ImageDraw.Draw(glyph).text((2, 26), letter, 255, font, "ls")
    # Sixteen shades are enough, and halve the file.
    atlas.paste(glyph.point(lambda shade: round(shade / 17) * 17), corner(cell))
    atlas.putpixel((cell, atlas.height - 1), round(4 * font.getlength(letter)))

disc = Image.new("L", (8 * WIDTH, 8 * WIDTH))
ImageDraw.Draw(disc).ellipse((16, 16, 8 * WIDTH - 17, 8 * WIDTH - 17), 255)
atlas.paste(disc.reduce(8), corner(cells - 1))
atlas.save(HERE / "atlas.png", optimize=True)
