using System.Text;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Nodes.Live;

namespace RobotPlanner.Nodes.Tests;

public sealed class StateFileTests : IDisposable
{
    private static readonly string Version1 =
        File.ReadAllText(TestFiles.InRepository("tests/RobotPlanner.Nodes.Tests/Fixtures/state-version-1.json"));

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_version_1_file_reads_and_is_written_the_same(string encoding)
    {
        File.WriteAllText(folder.File("state.json"), Version1, Encoding.GetEncoding(encoding));

        var restored = StateFile.Open(folder.File("state.json")).Restored;

        var roadmap = restored.ApplyTo(Square.Roadmap);
        Assert.Equal(["a->b"], roadmap.ClosedArcs());
        Assert.Equal(
            FuzzyEnergy.Create(Trapezoid.Create(3, 4, 5, 6), Trapezoid.Create(2, 4, 5, 9.5)),
            roadmap.Arcs[roadmap.FindArcs("a->d")[0]].Energy);
        Assert.Equal(["Küche->a"], restored.Unmatched(Square.Roadmap).ToArray());
        Assert.Equal(Version1, Encoding.UTF8.GetString(StateDocument.Write(restored)));
    }

    [Theory]
    [InlineData("", "damaged")]
    [InlineData("null", "damaged")]
    [InlineData("\0\0\0\0", "damaged")]
    [InlineData("{}", "damaged")]
    [InlineData("""{"version": 1, "closures": [], "\ud800prices": []}""", "damaged")]
    [InlineData("""{"version": 1, "prices": []}""", "damaged")]
    [InlineData("""{"version": 1, "closures": [null], "prices": []}""", "damaged")]
    [InlineData("""{"version": 1, "closures": [{"arc": "main"}], "prices": []}""", "$.closures[0]")]
    [InlineData("""{"version": 1, "closures": [], "closures": [], "prices": []}""", "damaged")]
    [InlineData(
        """{"version": 1, "closures": [], "prices": [{"arc": "x", "energy": {"lower": [-1], "upper": []}}]}""",
        "negative")]
    [InlineData("""{"version": 0, "closures": [], "prices": []}""", "expected version 1")]
    [InlineData("""{"version": 3, "zones": []}""", "version 3, from a newer release")]
    public void A_bad_file_is_reported_and_left_alone(string text, string cause)
    {
        var path = folder.Write("state.json", text);

        var failure = Assert.Throws<IOException>(() => StateFile.Open(path));

        Assert.StartsWith(path, failure.Message);
        Assert.Contains(cause, failure.Message);
        Assert.Equal(text, File.ReadAllText(path));
    }

    [Fact]
    public void A_negative_price_is_kept_as_version_2_and_the_file_goes_back_to_version_1_without_it()
    {
        var path = folder.Write("state.json", Version1);
        var state = StateFile.Open(path);
        var downhill = new FuzzyEnergy(Trapezoid.CreateSigned(-1), Trapezoid.CreateSigned(-2, -1, 1));
        var update = new ArcUpdate { Reprice = [("d->c", downhill)] };
        Assert.True(state.Restored.TryUpdate(update, Square.Roadmap, out var more).IsOk);

        Assert.True(state.TrySave(more, out _));

        Assert.Contains("\"version\": 2", File.ReadAllText(path));
        var roadmap = StateFile.Open(path).Restored.ApplyTo(Square.Roadmap);
        Assert.Equal(downhill, roadmap.Arcs[roadmap.FindArcs("d->c")[0]].Energy);
        Assert.Equal(["a->b"], roadmap.ClosedArcs());
        Assert.True(more.TryUpdate(new() { Reset = ["d->c"] }, Square.Roadmap, out var fewer).IsOk);
        Assert.Equal(Version1, Encoding.UTF8.GetString(StateDocument.Write(fewer)));
    }

    [Fact]
    public void No_cut_off_file_reads()
    {
        for (var length = 0; length < Version1.TrimEnd().Length; length++)
        {
            Assert.Throws<InvalidDataException>(() => StateDocument.Read(Version1[..length]));
        }
    }

    [Fact]
    public void Mutated_files_read_or_are_reported() => Mutator.Run(3, [Encoding.UTF8.GetBytes(Version1)], bytes =>
    {
        var failure =
            Record.Exception(() => StateDocument.Read(Encoding.UTF8.GetString(bytes)).ApplyTo(Square.Roadmap));
        Assert.True(failure is null or InvalidDataException, failure?.ToString());
    });

    [Fact]
    public void A_place_that_cannot_be_written_is_reported_at_once()
    {
        Assert.Contains(
            "no such folder", Assert.Throws<IOException>(() => StateFile.Open(folder.File("no/state.json"))).Message);
        Assert.Contains("ordinary file", Assert.Throws<IOException>(() => StateFile.Open(folder.Path)).Message);
    }

    [Fact]
    public void What_another_program_wrote_is_not_overwritten_but_a_removed_file_is_made_again()
    {
        var path = folder.File("state.json");
        var state = StateFile.Open(path);
        File.WriteAllText(path, "{\"version\": 2}");

        Assert.False(state.TrySave(ArcOverrides.None, out var error));
        Assert.Contains("something else has changed", error);
        Assert.Equal("{\"version\": 2}", File.ReadAllText(path));

        File.Delete(path);
        Assert.True(state.TrySave(StateDocument.Read(Version1), out _));
        Assert.Equal(Version1, File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(folder.Path));
    }
}
