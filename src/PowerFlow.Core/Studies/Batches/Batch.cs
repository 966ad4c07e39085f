using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using System.Threading.Tasks.Dataflow;

namespace PowerFlow.Core;

/// <summary>Runs independent pieces of work in parallel and streams their results in the order given.</summary>
/// <remarks>
/// Nothing runs until the results are enumerated. Only a few items per thread are read ahead, so memory does not grow with their
/// number. An exception is rethrown at its item's place, after the earlier results. Leaving the enumeration cancels the work in hand.
/// The work runs on the thread pool.
/// </remarks>
public static class Batch
{
    // Beyond the rest of its run: enough for the other threads to stay busy while one works on a slow item.
    private const int ItemsAheadPerThread = 4;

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

    /// <summary>Applies a function to every item, with workers that keep what is costly to set up.</summary>
    /// <remarks>
    /// Which worker gets which item varies from run to run. Results are repeatable if they do not depend on the worker's past:
    /// with an <see cref="OpfSession"/> as the worker, call <see cref="OpfSession.StartFrom"/> before each item.
    /// </remarks>
    /// <param name="items">The items. They are read on the enumerating thread.</param>
    /// <param name="createWorker">Makes a worker, which has one item at a time. There are no more workers than threads.</param>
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
        var idle = new ConcurrentStack<TWorker>();
        return threads == 1 ? items.Select(item => WorkOn([() => item], cancellationToken)[0]()) : InParallel();

        IEnumerable<TResult> InParallel()
        {
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
            var block = new TransformManyBlock<Func<TItem>[], Func<TResult>>(
                run => WorkOn(run, stop.Token), new() { MaxDegreeOfParallelism = threads });
            try
            {
                long pending = 0, window = (long)threads * (runLength - 1 + ItemsAheadPerThread);
                foreach (var run in UpToFailure(items).Chunk(runLength))
                {
                    block.Post(run);
                    for (pending += run.Length; pending + runLength > window; pending--)
                        yield return block.Receive(cancellationToken)();
                }

                for (; pending > 0; pending--)
                    yield return block.Receive(cancellationToken)();
            }
            finally
            {
                stop.Cancel();
                block.Complete();
                block.LinkTo(DataflowBlock.NullTarget<Func<TResult>>());
                block.Completion.Wait(CancellationToken.None);
            }
        }

        Func<TResult>[] WorkOn(Func<TItem>[] run, CancellationToken token)
        {
            bool hasWorker = idle.TryPop(out var worker);
            var results = Array.ConvertAll(run, item => Capture(() =>
            {
                token.ThrowIfCancellationRequested();
                if (!hasWorker)
                    (worker, hasWorker) = (createWorker(), true);
                return work(worker!, item(), token);
            }));
            if (hasWorker)
                idle.Push(worker!);
            return results;
        }
    }

    internal static int CheckThreads(int threads) =>
        threads >= 1 ? threads : throw new InputException("threads", FormattableString.Invariant($"must be at least 1, but is {threads}"));

    /// <summary>The items, and in place of one that cannot be read its exception, which ends them.</summary>
    private static IEnumerable<Func<TItem>> UpToFailure<TItem>(IEnumerable<TItem> items)
    {
        using var source = items.GetEnumerator();
        while (true)
        {
            bool? hasMoved = null;
            var item = Capture(() => (hasMoved = source.MoveNext()) == true ? source.Current : default!);
            if (hasMoved != false)
                yield return item;
            if (hasMoved != true)
                yield break;
        }
    }

    /// <summary>Runs a function now, and gives its result or throws its exception when asked, so that a failure keeps its place.</summary>
    private static Func<T> Capture<T>(Func<T> function)
    {
        try
        {
            var result = function();
            return () => result;
        }
        catch (Exception exception)
        {
            return () =>
            {
                ExceptionDispatchInfo.Throw(exception);
                return default!;
            };
        }
    }
}
