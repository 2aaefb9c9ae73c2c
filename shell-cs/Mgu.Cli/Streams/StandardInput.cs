namespace Mgu.Cli;

/// <summary>Standard input. Before it waits, it sends the answers so far: a coprocess needs them to go on.</summary>
internal sealed class StandardInput(Stream input, Output output, Interrupt interrupt) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        output.Flush();
        interrupt.Waiting = true;
        var read = input.Read(buffer, offset, count);
        interrupt.Waiting = false;
        return read;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
