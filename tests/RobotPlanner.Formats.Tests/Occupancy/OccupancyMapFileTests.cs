using System.Text;
using RobotPlanner.Formats.Occupancy;

namespace RobotPlanner.Formats.Tests.Occupancy;

public sealed class OccupancyMapFileTests : IDisposable
{
    private const string Yaml = "image: picture\nresolution: 0.5\norigin: [1, 2, 0]\n";

    // PNGs of 2 by 2 pixels: black and white above an unknown one and white. The last two lie about their size.
    private const string Grey =
        "iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAAAAABX3VL4AAAADklEQVR4nGNg+M/Q8A8ABgACfoDhI8UAAAAASUVORK5CYII=";

    private const string Deep =
        "iVBORw0KGgoAAAANSUhEUgAAAAIAAAACEAAAAAAHTY67AAAAEklEQVR4nGNgYPj/n6GB4R8DABD5A31JDVocAAAAAElFTkSuQmCC";

    private const string Translucent =
        "iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAYAAABytg0kAAAAFUlEQVR4nGNgYGD4DwJAmuEfEPwHAEq5CfMdunavAAAAAElFTkSu"
        + "QmCC";

    private const string Palette =
        "iVBORw0KGgoAAAANSUhEUgAAAAIAAAACAgMAAAAP2OW3AAAACVBMVEUAAAD///+AgIBEyIOaAAAADElEQVR4nGMQYJgAAADEAKEW"
        + "XLqWAAAAAElFTkSuQmCC";

    private const string Bomb =
        "iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAAAAABX3VL4AAAAHElEQVR4nO3BMQEAAADCoPVPbQo/oAAAAACAuwETiQABvmKQDwAA"
        + "AABJRU5ErkJggg==";

    private const string Huge =
        "iVBORw0KGgoAAAANSUhEUgAA6mAAAOpgCAAAAACluSqeAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==";

    // The same pixels in 24 bits, as Nav2's map saver writes them.
    private const string Bitmap =
        "Qk1GAAAAAAAAADYAAAAoAAAAAgAAAAIAAAABABgAAAAAABAAAAAAAAAAAAAAAAAAAAAAAAAAgICA/v7+AAAAAAD///8AAA==";

    private static readonly string[] Images =
    [
        "P5\n# made up\n2 2\n255\n\0\u00FF\u0080\u00FE", "P5 2 2 255\r\n\0\u00FF\u0080\u00FE",
        "P2 2 2 # depth\n10\n0 10\n5 9",
        "P5 2 2 1000\n\0\0\u0003\u00E8\u0001\u00F4\u0003\u00E0", Grey, Deep, Translucent, Palette, Bitmap,
    ];

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_kind_of_image_gives_the_same_cells_with_the_first_row_on_top() =>
        Assert.All(Images, image => Assert.Equal("Occupied Free Unknown Free", Cells(Load(Yaml, image).Value!)));

    [Fact]
    public void A_turned_map_is_warned_of() => Assert.Contains(
        "ignore that yaw", Assert.Single(Load(Yaml.Replace("2, 0]", "2, 0.5]"), Grey).Warnings).Message);

    [Theory]
    [InlineData("", "Occupied Occupied Unknown Free")]
    [InlineData("free_thresh: 0.196", "Occupied Occupied Unknown Unknown")]
    [InlineData("occupied_thresh: 0.6\nmode: scale", "Occupied Occupied Occupied Free")]
    [InlineData("negate: 1", "Free Unknown Unknown Occupied")]
    [InlineData("negate: true", "Free Unknown Unknown Occupied")]
    [InlineData("mode: raw", "Free Occupied Unknown Unknown")]
    public void Greys_mean_what_the_map_says(string setting, string expected) =>
        Assert.Equal(expected, Cells(Load(Yaml + setting, "P2 2 2 255 0 70 102 205").Value!));

    [Theory]
    [InlineData("image: picture\norigin: [0, 0, 0]", Grey, ":1:1: expected 'resolution'")]
    [InlineData("image: picture\nresolution: 0\norigin: [0, 0, 0]", Grey, ":2:13: expected a number from")]
    [InlineData("image: picture\nresolution: 1\norigin: [0, 0]", Grey, ":3:9: expected 'origin' as three numbers")]
    [InlineData("image: other\nresolution: 1\norigin: [0, 0, 0]", Grey, "other: no such file")]
    [InlineData(Yaml + "mode: binary", Grey, ":4:7: expected trinary, scale or raw")]
    [InlineData(Yaml, "P6 1 1 255 abc", "expected a PGM (P2 or P5), a PNG or a BMP image")]
    [InlineData(Yaml, "P5 9000 9000 255 abc", "the image ends before its 9000 by 9000 pixels do")]
    [InlineData(Yaml, "P5 1 1 0 a", "expected a greatest grey")]
    [InlineData(Yaml, Bomb, "the PNG image is damaged")]
    [InlineData(Yaml, Huge, "found 60000 by 60000")]
    public void A_fault_names_its_place_and_cause(string yaml, string image, string expected) =>
        Assert.Contains(expected, Assert.Single(Load(yaml, image).Errors).ToString());

    [SkippableTheory]
    [InlineData("depot", 604, 307)]
    [InlineData("garage", 169, 151)]
    [InlineData("hospital_map", 507, 1121)]
    [InlineData("saxtonlab_clean", 551, 556)]
    [InlineData("tb3_sandbox", 384, 384)]
    [InlineData("warehouse", 1006, 1674)]
    public void Real_maps_load(string name, int width, int height)
    {
        var result = OccupancyMapFile.Load(TestFiles.Shared($"peer-roadmaps/occupancy/{name}.yaml"));
        Assert.Empty(result.Faults);
        Assert.Equal((width, height), (result.Value!.Width, result.Value.Height));
    }

    [Fact]
    public void Mutated_images_decode_or_are_refused() => Mutator.Run(4, [.. Images.Select(Bytes)], bytes =>
    {
        try
        {
            var image = GreyImage.Decode(bytes);
            Assert.Equal(image.Width * image.Height * (image.HasAlpha ? 2 : 1), image.Pixels.Length);
        }
        catch (InvalidDataException refusal)
        {
            Assert.NotEmpty(refusal.Message);
        }
    });

    [Fact]
    public void Mutated_descriptions_load_or_are_refused()
    {
        var sample = Yaml + "mode: trinary\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.25\n";
        Assert.True(Load(sample, Grey).Succeeded);
        Mutator.Run(5, [Encoding.UTF8.GetBytes(sample)], bytes =>
        {
            File.WriteAllBytes(folder.File("map.yaml"), bytes);
            var result = OccupancyMapFile.Load(folder.File("map.yaml"));
            Assert.True(result.Succeeded ? result.Value.Resolution > 0 : result.Errors[0].Line > 0);
        });
    }

    private static byte[] Bytes(string image) =>
        image[0] == 'P' ? Encoding.Latin1.GetBytes(image) : Convert.FromBase64String(image);

    private static string Cells(OccupancyMap map) => $"{map[0, 1]} {map[1, 1]} {map[0, 0]} {map[1, 0]}";

    private ReadResult<OccupancyMap> Load(string yaml, string image)
    {
        File.WriteAllBytes(folder.File("picture"), Bytes(image));
        return OccupancyMapFile.Load(folder.Write("map.yaml", yaml));
    }
}
