using System.Collections.Concurrent;

namespace PowerFlow.Core.Studies.Batches;

/// <summary>
/// A window of items in flight on threads of its own, so that long solves do not starve the thread pool. Each run of consecutive items
/// goes to one worker, which may begin it before the rest of it has been read.
/// </summary>
internal sealed class OrderedPipeline<TItem, TResult>(
    IEnumerator<TItem> source, Func<Func<TItem, CancellationToken, TResult>> newWorker, int threads, int runLength,
    CancellationToken cancellation) : IDisposable
{
    // Beyond the rest of its run: enough for the other threads to stay busy while one works on a slow item.
    private const int ItemsAheadPerThread = 4;

    private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    private readonly BlockingCollection<BatchJob<TItem, TResult>> runs = [];
    private readonly Queue<BatchJob<TItem, TResult>> window = new();
    private readonly List<Thread> workers = [];
    private TaskCompletionSource<BatchJob<TItem, TResult>?>? nextOfRun;
    private BatchJob<TItem, TResult>? first;
    private long read;

    /// <summary>
    /// Whether the calling thread works on the first run itself, which it can if no item has to wait for a thread. A short batch would
    /// otherwise be over before the system had moved its second thread to another core.
    /// </summary>
    public bool CallerTakesFirst { get; init; }

    /// <summary>The next item's job, which may still be at work, or null after the last.</summary>
    public BatchJob<TItem, TResult>? Next()
    {
        while (!runs.IsAddingCompleted && window.Count / (runLength - 1 + ItemsAheadPerThread) < threads)
            ReadItem();
        if (first is not null)
            Complete(newWorker(), first);
        first = null;
        if (!window.TryDequeue(out var next))
            return null;
        cancellation.ThrowIfCancellationRequested();
        return next;
    }

    public void Dispose()
    {
        stop.Cancel();
        EndReading();
        workers.ForEach(worker => worker.Join());
        runs.Dispose();
        stop.Dispose();
    }

    private void ReadItem()
    {
        BatchJob<TItem, TResult>? job = null;
        try
        {
            if (source.MoveNext())
                job = new(source.Current, endsRun: ++read % runLength == 0);
        }
        catch (Exception failure)
        {
            BatchJob<TItem, TResult> unread = new(default!, endsRun: true);
            unread.Fail(failure);
            window.Enqueue(unread);
        }

        if (job is null)
        {
            EndReading();
            return;
        }

        window.Enqueue(job);
        if (nextOfRun is not null)
            nextOfRun.SetResult(job);
        else if (CallerTakesFirst && read == 1)
            first = job;
        else
            BeginRun(job);
        nextOfRun = job.Next;
    }

    private void BeginRun(BatchJob<TItem, TResult> job)
    {
        runs.Add(job);
        if (workers.Count + (CallerTakesFirst ? 1 : 0) == threads)
            return;
        var worker = new Thread(Work) { IsBackground = true, Name = "PowerFlow batch" };
        worker.Start();
        workers.Add(worker);
    }

    private void EndReading()
    {
        nextOfRun?.TrySetResult(null);
        runs.CompleteAdding();
    }

    private void Work()
    {
        var work = newWorker();
        foreach (var run in runs.GetConsumingEnumerable())
            Complete(work, run);
    }

    private void Complete(Func<TItem, CancellationToken, TResult> work, BatchJob<TItem, TResult> run)
    {
        for (var job = run; job is not null; job = job.Next?.Task.Result)
            job.Complete(work, stop.Token);
    }
}
