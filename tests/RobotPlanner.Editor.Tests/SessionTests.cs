using RobotPlanner.Editor.Editing;

namespace RobotPlanner.Editor.Tests;

public sealed class SessionTests : IDisposable
{
    private const string Old = "waypoints: {old: {}}";
    private const string Mine = "waypoints: {mine: {}}";
    private const string Theirs = "waypoints: {theirs: {}}";

    private readonly TemporaryFolder folder = new();
    private readonly Session session;

    public SessionTests()
    {
        session = new Session(folder.Write("r.yaml", Old));
        session.Change(Mine);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Only_the_first_save_leaves_a_backup()
    {
        session.Save(replacesChanges: false);
        session.Change(Theirs);
        session.Save(replacesChanges: false);

        Assert.Equal([Theirs, Old], Files());
    }

    [Theory]
    [InlineData(true, Mine, Theirs)]
    [InlineData(false, Theirs, Mine)]
    public void After_a_change_on_disk_neither_version_is_lost(bool keepsMine, string inFile, string beside)
    {
        folder.Write("r.yaml", Theirs);
        session.FollowFile();

        Assert.True(Assert.Throws<EditException>(() => session.Save(replacesChanges: false)).IsConflict);
        Assert.NotNull(keepsMine ? session.Save(replacesChanges: true) : session.Revert());
        Assert.Equal([inFile, beside], Files());
        Assert.Equal((inFile, false), (session.Document.Text, session.IsUnsaved));
    }

    [Fact]
    public void With_nothing_unsaved_a_change_on_disk_is_followed()
    {
        session.Step(-1);
        folder.Write("r.yaml", Theirs);
        session.FollowFile();

        Assert.Equal(Theirs, session.Document.Text);
    }

    [Fact]
    public void A_text_with_errors_changes_nothing_and_undo_and_redo_go_on()
    {
        Assert.Throws<EditException>(() => session.Change("waypoints: {a: {x: 1}}"));
        session.Step(-1);
        Assert.Equal((Old, false, true), (session.Document.Text, session.CanUndo, session.CanRedo));
        session.Step(1);
        Assert.Equal(Mine, session.Document.Text);
    }

    private IEnumerable<string> Files() =>
        Directory.GetFiles(folder.Path).Order(StringComparer.Ordinal).Select(File.ReadAllText);
}
