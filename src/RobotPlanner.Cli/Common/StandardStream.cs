using System.Text;
using RobotPlanner.Formats;

namespace RobotPlanner.Cli.Common;

/// <summary>Ends a command whose output nobody reads any more, as after <c>| head</c>.</summary>
internal sealed class OutputClosedException : Exception;

/// <summary>
/// Standard output or error. .NET's own streams ignore a closed pipe, so that a long table is written to its end for
/// nobody, and throw again at every write to a full disk.
/// </summary>
internal sealed class StandardStream(Stream console, bool isOutput) : Stream
{
    private const int OutputDescriptor = 1;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private bool hasFailed;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>
    /// Buffered, since a table can run to millions of lines. Its first failure is an <see cref="IOException"/> or an
    /// <see cref="OutputClosedException"/>, and what follows is dropped.
    /// </summary>
    public static TextWriter OpenOutput() =>
        new StreamWriter(new StandardStream(Console.OpenStandardOutput(), isOutput: true), Utf8, 1 << 16);

    /// <summary>Thread-safe. It drops what it cannot write, since there is nowhere left to say so.</summary>
    public static TextWriter OpenError() => TextWriter.Synchronized(
        new StreamWriter(new StandardStream(Console.OpenStandardError(), isOutput: false), Utf8) { AutoFlush = true });

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (hasFailed)
        {
            return;
        }

        if (isOutput && LinuxFiles.HasLostReader(OutputDescriptor))
        {
            hasFailed = true;
            throw new OutputClosedException();
        }

        try
        {
            console.Write(buffer);
        }
        catch (Exception failure) when (AtomicFile.IsWriteFailure(failure))
        {
            if (isOutput)
            {
                hasFailed = true;
                var cause = InputFile.Describe(failure.GetBaseException());
                throw new IOException($"standard output: cannot write: {cause}", failure);
            }
        }
    }

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
