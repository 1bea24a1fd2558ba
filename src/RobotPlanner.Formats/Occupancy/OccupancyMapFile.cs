using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Occupancy;

/// <summary>
/// Reads the occupancy maps of Nav2's map server: a YAML file that names a PGM, PNG or BMP image. Thread-safe.
/// </summary>
public static class OccupancyMapFile
{
    // Those that Nav2's map saver writes by default.
    private const double DefaultOccupied = 0.65;
    private const double DefaultFree = 0.25;
    private const byte SavedFree = 254;
    private const byte SavedUnknown = 205;

    /// <summary>Reads a map by the path of its YAML file. Bad input comes back as faults and is never thrown.</summary>
    public static ReadResult<OccupancyMap> Load(string path) => Load(path, out _);

    /// <summary>Also gives the image's path, for a caller that must not write over it.</summary>
    internal static ReadResult<OccupancyMap> Load(string path, out string? imagePath) =>
        Load(path, needsFloor: false, out imagePath);

    /// <summary>
    /// The same for a caller that tells free cells from unknown ones, and so must doubt the thresholds.
    /// </summary>
    internal static ReadResult<OccupancyMap> LoadFloor(string path, out string? imagePath) =>
        Load(path, needsFloor: true, out imagePath);

    private static ReadResult<OccupancyMap> Load(string path, bool needsFloor, out string? imagePath)
    {
        var faults = new FaultList(path);
        imagePath = null;
        if (Path.GetExtension(path).ToLowerInvariant() is ".pgm" or ".png" or ".bmp")
        {
            faults.Error(default, "expected the map's YAML file, which gives the image its scale and origin");
        }
        else if (TextInput.ReadAll(path, faults) is { } text && YamlReader.Parse(text, faults) is { } root)
        {
            return faults.ToResult(Read(root, needsFloor, faults, out imagePath));
        }

        return faults.ToResult<OccupancyMap>(null);
    }

    private static OccupancyMap? Read(YamlNode root, bool needsFloor, FaultList faults, out string? imagePath)
    {
        var fields = new YamlFields(root, faults);
        foreach (var key in (string[])["image", "resolution", "origin"])
        {
            if (fields[key] is null)
            {
                faults.Error(root.Position, $"expected '{key}' in an occupancy map");
            }
        }

        var resolution = fields.Number("resolution", 1e-6, 1e6);
        var origin = fields["origin"] is { } corner ? ReadOrigin(corner, faults) : [];
        if (origin is [_, _, not 0])
        {
            faults.Warn(fields["origin"]!.Position, "the map is turned by the origin's yaw here, but Nav2's "
                + "localisation and costmaps ignore that yaw; set it to 0 if the roadmap is in their frame");
        }

        var legend = ReadLegend(fields, faults);
        imagePath = fields.Name("image") is { } name ? Locate(name, faults.File) : null;
        var image = imagePath is null ? null : ReadImage(imagePath, fields["image"]!.Position, faults);
        if (needsFloor && image is not null)
        {
            DoubtThreshold(legend, image, fields["free_thresh"]?.Position ?? default, faults);
        }

        return faults.HasErrors
            ? null
            : new OccupancyMap(
                Classify(image!, legend), image!.Width, resolution!.Value, origin[0], origin[1], origin[2]);
    }

    /// <summary>
    /// Nav2's map saver writes floor as grey 254 and the unknown as 205, whatever threshold it states.
    /// </summary>
    private static void DoubtThreshold(Cell[] legend, GreyImage image, TextPosition at, FaultList faults)
    {
        if (legend[SavedFree] == Cell.Unknown && legend[byte.MaxValue] == Cell.Free
            && image.Pixels.Span.Contains(SavedFree))
        {
            legend[SavedFree] = Cell.Free;
            faults.Warn(at, "this free_thresh leaves the white floor unknown, so grey 254 is taken as free; "
                + "set it to 0.196");
        }
        else if (legend[SavedUnknown] == Cell.Free && image.Pixels.Span.Contains(SavedUnknown))
        {
            faults.Warn(at, "this free_thresh makes grey 205 free, which usually marks unexplored space; "
                + "set it to 0.196 to keep lanes off it");
        }
    }

    private static string Locate(string image, string mapFile) => image.StartsWith("~/", StringComparison.Ordinal)
        ? Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), image.AsSpan(2))
        : Path.Combine(Path.GetDirectoryName(mapFile) ?? "", image);

    private static double[] ReadOrigin(YamlNode node, FaultList faults)
    {
        if (DecimalComma.FindIn(node.Items) is var (at, text))
        {
            faults.Error(at, DecimalComma.Explain(text));
        }
        else if (node.Items.Length != 3)
        {
            faults.Error(node.Position, "expected 'origin' as three numbers: [x, y, yaw]");
        }

        const double Bound = Position.MaxCoordinate;
        return [.. node.Items.Select(item => YamlFields.Number(item, "origin", -Bound, Bound, faults) ?? 0)];
    }

    // What each grey level means.
    private static Cell[] ReadLegend(YamlFields fields, FaultList faults)
    {
        var mode = fields.Name("mode")?.ToLowerInvariant() ?? "trinary";
        if (mode is not ("trinary" or "scale" or "raw"))
        {
            faults.Error(
                fields["mode"]!.Position, $"expected trinary, scale or raw for 'mode', found {Fault.Quote(mode)}");
        }

        var negate = fields["negate"] is { } flag && flag.TryNumber(out var number)
            ? number != 0
            : fields.Boolean("negate") ?? false;
        var occupied = fields.Number("occupied_thresh", 0, 1) ?? DefaultOccupied;
        var free = fields.Number("free_thresh", 0, 1) ?? DefaultFree;
        return
        [
            .. Enumerable.Range(0, 256)
                .Select(grey => mode == "raw" ? grey / 100.0 : (negate ? grey : 255 - grey) / 255.0)
                .Select(p => p > 1 ? Cell.Unknown
                    : p >= occupied ? Cell.Occupied
                    : p <= free ? Cell.Free : Cell.Unknown),
        ];
    }

    private static GreyImage? ReadImage(string path, TextPosition namedAt, FaultList faults)
    {
        var imageFaults = new FaultList(path);
        try
        {
            if (InputFile.ReadBytes(path, imageFaults) is { } bytes)
            {
                return GreyImage.Decode(bytes);
            }
        }
        catch (InvalidDataException failure)
        {
            imageFaults.Error(default, failure.Message);
        }

        faults.Error(namedAt, imageFaults.ToResult<GreyImage>(null).Errors[0].ToString());
        return null;
    }

    private static Cell[] Classify(GreyImage image, Cell[] legend)
    {
        var cells = new Cell[image.Width * image.Height];
        var pixels = image.Pixels.Span;
        for (int row = image.Height - 1, at = 0; row >= 0; row--)
        {
            foreach (ref var cell in cells.AsSpan(row * image.Width, image.Width))
            {
                cell = legend[pixels[at++]];
                if (image.HasAlpha && pixels[at++] < byte.MaxValue)
                {
                    cell = Cell.Unknown;
                }
            }
        }

        return cells;
    }
}
