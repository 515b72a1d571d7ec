"""Prints the GSIGEO2011 geoid height for each longitude and latitude on the command line."""

import sys

from japan_geoid import load_embedded_gsigeo2011


def main(arguments: list[str]) -> None:
    model = load_embedded_gsigeo2011()
    for longitude, latitude in zip(arguments[::2], arguments[1::2], strict=True):
        print(f"{model.get_height(float(longitude), float(latitude)):.4f}")


if __name__ == "__main__":
    main(sys.argv[1:])
