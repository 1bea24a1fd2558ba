using System.Drawing;
using RobotPlanner.Formats;
using RobotPlanner.Pictures.Drawing;

namespace RobotPlanner.Cli.Common;

/// <summary>Writes a command's picture, in the format that its extension names.</summary>
internal static class PictureFile
{
    /// <exception cref="BadInputException">No picture of this name can be written.</exception>
    public static void Check(string path)
    {
        if (Outputs.Extension(path) is not (".svg" or ".png"))
        {
            throw new BadInputException($"{path}: the extension tells the format; expected .svg or .png");
        }
    }

    /// <summary>
    /// Draws and writes the picture, and returns the name of the backup of any file that it replaces.
    /// </summary>
    /// <exception cref="BadInputException">This machine cannot draw it.</exception>
    public static string? Write(string path, Size size, string title, Action<ICanvas> draw)
    {
        try
        {
            var isSvg = Outputs.Extension(path) == ".svg";
            if (!isSvg && !Fonts.AreInstalled)
            {
                throw new BadInputException(
                    "a PNG needs a font under /usr/share/fonts: install fonts-dejavu-core, or write an .svg");
            }

            using ICanvas canvas = isSvg ? new SvgCanvas(size, title) : new PngCanvas(size);
            draw(canvas);
            return AtomicFile.WriteWithBackup(path, canvas.Save);
        }
        catch (Exception failure) when (failure.GetBaseException() is DllNotFoundException)
        {
            throw new BadInputException(
                "PNG files and occupancy maps are drawn only on Linux with glibc, on x64 or Arm64; "
                + "an SVG without --map works anywhere");
        }
    }
}
