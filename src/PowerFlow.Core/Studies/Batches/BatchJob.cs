namespace PowerFlow.Core.Studies.Batches;

/// <summary>One item on its way from the enumerating thread to a worker, and its result on the way back.</summary>
/// <remarks>
/// It lets go of both as soon as it can. While it waits it is moved to an old generation, from which, even as garbage, it would keep
/// them alive through collections that stop every thread.
/// </remarks>
internal sealed class BatchJob<TItem, TResult>(TItem item, bool endsRun)
{
    private readonly TaskCompletionSource done = new();
    private TResult? result;

    /// <summary>The next job of its run, once that is read; null for the last.</summary>
    public TaskCompletionSource<BatchJob<TItem, TResult>?>? Next { get; } = endsRun ? null : new();

    public void Complete(Func<TItem, CancellationToken, TResult> work, CancellationToken cancellation)
    {
        try
        {
            (result, item) = (work(item, cancellation), default!);
            done.SetResult();
        }
        catch (Exception failure)
        {
            Fail(failure);
        }
    }

    public void Fail(Exception failure)
    {
        done.SetException(failure);

        // A failure that nobody comes to read must not surface as an unobserved task exception.
        _ = done.Task.Exception;
    }

    /// <summary>Waits for the result, or throws the failure.</summary>
    public TResult TakeResult()
    {
        done.Task.GetAwaiter().GetResult();
        (var taken, result) = (result!, default);
        return taken;
    }
}
