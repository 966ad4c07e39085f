using System.Collections.Concurrent;

namespace PowerFlow.Cli.Commands;

/// <summary>
/// Lets each worker print its own answer before that answer's turn. Printing takes up to a third as long as solving, so one thread could
/// not keep up with many.
/// </summary>
internal sealed class PrintSpool(Invocation call)
{
    // Beside the solve of a larger answer a new buffer hardly counts, and keeping several would raise the peak.
    private const int MostBytesKept = 2 << 20;

    private readonly ConcurrentQueue<MemoryStream> spare = new();

    /// <summary>Runs what prints, into a buffer, and returns what sends that to standard output, once.</summary>
    public Action Hold(Action<Invocation> print)
    {
        MemoryStream buffer = spare.TryDequeue(out var used) ? used : new();
        print(call with { Streams = call.Streams with { Output = buffer } });
        return () => call.Status.Interrupt(() => Send(buffer));
    }

    private void Send(MemoryStream buffer)
    {
        buffer.WriteTo(call.Streams.Output);
        call.Streams.Output.Flush();
        buffer.SetLength(0);
        if (buffer.Capacity <= MostBytesKept)
            spare.Enqueue(buffer);
    }
}
