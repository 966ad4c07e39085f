using static System.FormattableString;

namespace PowerFlow.Core.Formats.Cgmes.Cim;

/// <summary>
/// Gives a reader only so many bytes between renewals, since <see cref="System.Xml.XmlReader"/> holds a token of any size.
/// </summary>
internal sealed class RationedStream(Stream inner, int ration, string name) : Stream
{
    private long taken;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public void Renew() => taken = 0;

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = inner.Read(buffer, offset, count);
        return (taken += read) <= ration
            ? read
            : throw new InputException(name, Invariant($"a tag, text or comment is longer than the limit of {ration >> 10} kB"));
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }
}
