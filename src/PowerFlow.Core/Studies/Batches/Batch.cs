using PowerFlow.Core.Studies.Batches;

namespace PowerFlow.Core;

/// <summary>Runs independent pieces of work in parallel and streams their results in the order given.</summary>
/// <remarks>
/// Nothing runs until the results are enumerated. Only a few items per thread are read ahead, so memory does not grow with their
/// number. An exception is rethrown at its item's place, after the earlier results. Leaving the enumeration cancels the work in hand.
/// The enumerating thread works on the first item of a collection that has no more items than there are threads.
/// </remarks>
public static class Batch
{
    /// <summary>Applies a function to every item.</summary>
    /// <param name="items">The items. They are read on the enumerating thread.</param>
    /// <param name="work">Turns one item into its result. It is called from several threads at once.</param>
    /// <param name="threads">How many items are worked on at once. With 1, all runs on the enumerating thread.</param>
    /// <param name="cancellationToken">Stops the batch with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">The number of threads is below 1.</exception>
    public static IEnumerable<TResult> Run<TItem, TResult>(
        IEnumerable<TItem> items, Func<TItem, CancellationToken, TResult> work, int threads, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(work);
        return RunWithWorkers(items, () => work, static (worker, item, token) => worker(item, token), threads, cancellationToken);
    }

    /// <summary>Applies a function to every item, with a worker per thread that keeps what is costly to set up.</summary>
    /// <remarks>
    /// Which worker gets which item varies from run to run. Results are repeatable if they do not depend on the worker's past:
    /// with an <see cref="OpfSession"/> as the worker, call <see cref="OpfSession.StartFrom"/> before each item.
    /// </remarks>
    /// <param name="items">The items. They are read on the enumerating thread.</param>
    /// <param name="createWorker">Makes a thread's worker, on that thread, when it gets its first item.</param>
    /// <param name="work">Turns one item into its result.</param>
    /// <param name="threads">How many items are worked on at once. With 1, all runs on the enumerating thread.</param>
    /// <param name="cancellationToken">Stops the batch with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">The number of threads is below 1.</exception>
    public static IEnumerable<TResult> RunWithWorkers<TItem, TWorker, TResult>(
        IEnumerable<TItem> items,
        Func<TWorker> createWorker,
        Func<TWorker, TItem, CancellationToken, TResult> work,
        int threads,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(createWorker);
        ArgumentNullException.ThrowIfNull(work);
        return Stream(items, createWorker, work, CheckThreads(threads), runLength: 1, cancellationToken);
    }

    /// <summary>Like <see cref="RunWithWorkers"/>, but each run of this many items goes to one worker, in order.</summary>
    internal static IEnumerable<TResult> Stream<TItem, TWorker, TResult>(
        IEnumerable<TItem> items, Func<TWorker> createWorker, Func<TWorker, TItem, CancellationToken, TResult> work, int threads,
        int runLength, CancellationToken cancellationToken)
    {
        return threads == 1 ? InTurn(items, NewWorker, cancellationToken) : InParallel();

        IEnumerable<TResult> InParallel()
        {
            bool allAtOnce = items.TryGetNonEnumeratedCount(out int count) && count <= threads;
            using var source = items.GetEnumerator();
            using var pipeline = new OrderedPipeline<TItem, TResult>(source, NewWorker, threads, runLength, cancellationToken)
            {
                CallerTakesFirst = allAtOnce,
            };
            while (pipeline.Next() is { } job)
                yield return job.TakeResult();
        }

        Func<TItem, CancellationToken, TResult> NewWorker()
        {
            (bool Exists, TWorker Value) worker = default;
            var memory = new WorkerMemory();
            return (item, token) =>
            {
                token.ThrowIfCancellationRequested();
                if (!worker.Exists)
                    worker = (true, createWorker());
                return memory.Offer(() => work(worker.Value, item, token));
            };
        }
    }

    internal static int CheckThreads(int threads) =>
        threads >= 1 ? threads : throw new InputException("threads", FormattableString.Invariant($"must be at least 1, but is {threads}"));

    private static IEnumerable<TResult> InTurn<TItem, TResult>(
        IEnumerable<TItem> items, Func<Func<TItem, CancellationToken, TResult>> newWorker, CancellationToken cancellationToken)
    {
        var work = newWorker();
        foreach (var item in items)
            yield return work(item, cancellationToken);
    }
}
