using System.Collections.Concurrent;

namespace PowerFlow.Core.Studies.Batches;

/// <summary>A window of items in flight on threads of its own, so that long solves do not starve the thread pool.</summary>
internal sealed class OrderedPipeline<TItem, TResult>(
    IEnumerator<TItem> source, Func<Func<TItem, CancellationToken, TResult>> newWorker, int threads, int windowPerThread,
    CancellationToken cancellation) : IDisposable
{
    private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    private readonly BlockingCollection<(TItem Item, TaskCompletionSource<TResult> Result)> waiting = [];
    private readonly Queue<Task<TResult>> window = new();
    private readonly List<Thread> workers = [];
    private (TItem Item, TaskCompletionSource<TResult> Result)? first;

    /// <summary>
    /// Whether the calling thread works on the first item itself, which it can if no item has to wait for a thread. A short batch would
    /// otherwise be over before the system had moved its second thread to another core.
    /// </summary>
    public bool CallerTakesFirst { get; init; }

    /// <summary>The next item's result, which may still be on its way, or null after the last.</summary>
    public Task<TResult>? Next()
    {
        while (!waiting.IsAddingCompleted && window.Count / windowPerThread < threads)
            ReadItem();
        if (first is var (item, result))
            Complete(newWorker(), item, result);
        first = null;
        if (!window.TryDequeue(out var next))
            return null;
        cancellation.ThrowIfCancellationRequested();
        return next;
    }

    public void Dispose()
    {
        stop.Cancel();
        waiting.CompleteAdding();
        workers.ForEach(worker => worker.Join());

        // Failures that nobody will read must not surface as unobserved task exceptions.
        foreach (var abandoned in window)
            _ = abandoned.Exception;
        waiting.Dispose();
        stop.Dispose();
    }

    private void ReadItem()
    {
        var result = new TaskCompletionSource<TResult>();
        try
        {
            if (!source.MoveNext())
            {
                waiting.CompleteAdding();
                return;
            }

            if (CallerTakesFirst && window.Count == 0)
                first = (source.Current, result);
            else
                waiting.Add((source.Current, result));
        }
        catch (Exception failure)
        {
            result.SetException(failure);
            waiting.CompleteAdding();
        }

        window.Enqueue(result.Task);
        if (workers.Count + (CallerTakesFirst ? 1 : 0) < Math.Min(threads, window.Count))
        {
            var worker = new Thread(Work) { IsBackground = true, Name = "PowerFlow batch" };
            worker.Start();
            workers.Add(worker);
        }
    }

    private void Work()
    {
        var work = newWorker();
        foreach (var (item, result) in waiting.GetConsumingEnumerable())
            Complete(work, item, result);
    }

    private void Complete(Func<TItem, CancellationToken, TResult> work, TItem item, TaskCompletionSource<TResult> result)
    {
        try
        {
            result.SetResult(work(item, stop.Token));
        }
        catch (Exception failure)
        {
            result.SetException(failure);
        }
    }
}
