from itertools import product

import numpy as np
import pytest
from PIL import Image

import generators

GREY = np.array([[0, 10, 150, 160], [5, 20, 154, 155], [30, 25, 156, 170]], dtype=np.uint8)


def saved(tmp_path, pixels, name="picture.png", **options):
    Image.fromarray(pixels).save(tmp_path / name, **options)
    return tmp_path / name


def grey_of(network):
    return (network.attributes["red"] * 255).round().tolist()


@pytest.mark.parametrize("d_max", [1, 2, 5])
def test_weights_follow_equation_11_of_wood(tmp_path, d_max):
    network = generators.image(saved(tmp_path, GREY), sigma_x=2, sigma_i=30, d_max=d_max)
    expected = np.zeros((12, 12))
    for (i, a), (j, b) in product(enumerate(np.ndindex(3, 4)), repeat=2):
        distance, contrast = max(abs(a[0] - b[0]), abs(a[1] - b[1])), int(GREY[a]) - int(GREY[b])
        if 0 < distance <= d_max:
            expected[i, j] = np.exp(-(distance**2 / 4 + contrast**2 / 900))
    assert network.adjacency.toarray() == pytest.approx(expected, rel=1e-12, abs=0)


def test_both_rate_rules_slow_the_important_pixels(tmp_path):
    path, grey = saved(tmp_path, GREY), GREY.ravel().astype(float)

    def rates(**options):
        return generators.image(path, **options).attributes["rate"]

    assert rates().tolist() == np.where(grey < 155, 1, 100).tolist()
    assert rates(important="light").tolist() == np.where(grey > 100, 1, 100).tolist()
    assert rates(rate_rule="inverse") == pytest.approx(1 / (255.1 - grey))


def test_deep_and_transparent_pixels_read_as_a_viewer_shows_them(tmp_path):
    deep = generators.image(saved(tmp_path, GREY.astype(np.uint16) * 257))
    assert grey_of(deep) == GREY.ravel().tolist()
    clear = np.array([[[0, 0, 0, 0], [0, 0, 0, 255]]], dtype=np.uint8)
    assert grey_of(generators.image(saved(tmp_path, clear))) == [255, 0]


def test_a_jpeg_is_turned_upright_and_reduced_with_a_note(tmp_path):
    exif = Image.Exif()
    exif[0x0112] = 6  # a quarter turn
    path = saved(tmp_path, np.zeros((20, 40, 3), np.uint8), "photo.jpg", exif=exif)
    network = generators.image(path, max_side=10)
    assert (network.attributes["x"].max(), network.attributes["y"].min()) == (4, -9)
    assert network.notes == ("the image was reduced from 20 x 40 to 5 x 10",)


def test_other_files_are_refused_by_name(tmp_path):
    (tmp_path / "text.png").write_text("1 2\n")
    with pytest.raises(ValueError, match=r"text\.png is not a PNG or JPEG"):
        generators.image(tmp_path / "text.png")
    with pytest.raises(ValueError, match=r"cannot read .*absent\.png"):
        generators.image(tmp_path / "absent.png")


def test_the_drawing_has_a_fast_sky_and_three_balloons():
    network = generators.image()
    sky, *balloons = sorted(network.communities, key=len, reverse=True)
    assert network.n_nodes == 78 * 78 and len(balloons) == 3
    assert np.median(network.attributes["rate"][list(sky)]) == 100
    assert set(network.attributes["rate"]) == {1, 100}
