using System.Runtime.CompilerServices;
using PowerFlow.Core.Studies.Batches;

namespace PowerFlow.Core.Tests.Studies.Opf;

public class BatchTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Results_come_in_order_and_only_a_few_items_are_read_ahead(int threads)
    {
        int read = 0, delivered = 0;
        var items = Enumerable.Range(0, 2000).Select(item => read = item);
        foreach (int square in Batch.Run(items, (item, _) => item * item, threads))
        {
            Assert.Equal(delivered * delivered, square);
            Assert.InRange(read - delivered++, 0, 4 * threads);
        }

        Assert.Equal(2000, delivered);
    }

    [Fact]
    public void A_later_item_runs_while_an_earlier_one_is_busy()
    {
        using var secondDone = new ManualResetEventSlim();
        var results = Batch.Run([1, 2], (item, token) =>
        {
            if (item == 1)
                secondDone.Wait(token);
            secondDone.Set();
            return item;
        }, threads: 2);

        Assert.Equal([1, 2], results);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(2, false)]
    public void A_failure_is_thrown_at_its_place(int threads, bool inSource)
    {
        var items = Enumerable.Range(0, 20).Select(item => inSource ? Check(item) : item);
        List<int> seen = [];

        Assert.Throws<InputException>(() => seen.AddRange(Batch.Run(items, (item, _) => Check(item), threads)));
        Assert.Equal([0, 1, 2], seen);

        static int Check(int item) => item == 3 ? throw new InputException("item", "bad") : item;
    }

    [Fact]
    public void Leaving_early_cancels_the_work_in_hand_and_waits_for_it()
    {
        int running = 0;
        int first = Batch.Run(Enumerable.Range(7, 100), (item, token) =>
        {
            Interlocked.Increment(ref running);
            if (item > 7)
                token.WaitHandle.WaitOne();
            Interlocked.Decrement(ref running);
            return item;
        }, threads: 2).First();

        Assert.Equal((7, 0), (first, running));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Cancellation_ends_the_batch(int threads)
    {
        using var cancellation = new CancellationTokenSource();
        using var results = Batch.Run(Enumerable.Range(0, 100), (item, _) => item, threads, cancellation.Token).GetEnumerator();
        Assert.True(results.MoveNext());
        cancellation.Cancel();

        Assert.ThrowsAny<OperationCanceledException>(() => results.MoveNext());
    }

    [Fact]
    public void Each_worker_stays_on_its_thread()
    {
        var results = Batch.RunWithWorkers(
            Enumerable.Range(0, 500), () => Thread.CurrentThread, (worker, _, _) => (worker, Thread.CurrentThread), threads: 3).ToList();

        Assert.All(results, result => Assert.Same(result.worker, result.CurrentThread));
        Assert.InRange(results.DistinctBy(result => result.worker).Count(), 1, 3);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_short_batch_runs_all_at_once_with_its_first_item_on_the_calling_thread(int count)
    {
        using var allStarted = new Barrier(count);
        var threads = Batch.Run(new int[count], (_, token) =>
        {
            allStarted.SignalAndWait(token);
            return Thread.CurrentThread;
        }, threads: 3).ToList();

        Assert.Same(Thread.CurrentThread, threads[0]);
        Assert.Equal(count, threads.Distinct().Count());
    }

    [Theory]
    [InlineData(2, 5, 203)]
    [InlineData(3, 24, 240)]
    [InlineData(4, 7, 3)]
    public void Each_run_goes_to_one_worker_in_order(int threads, int runLength, int count)
    {
        var before = Batch.Stream(Enumerable.Range(0, count), () => new List<int> { -1 }, (seen, item, _) =>
        {
            seen.Add(item);
            return seen[^2];
        }, threads, runLength, default).ToList();

        Assert.Equal(count, before.Count);
        Assert.All(before.Index().Where(entry => entry.Index % runLength > 0), entry => Assert.Equal(entry.Index - 1, entry.Item));
    }

    [Fact]
    public void Leaving_early_frees_a_worker_that_waits_for_the_rest_of_its_run()
    {
        int made = 0;
        var results = Batch.Stream(Enumerable.Range(7, 1000), () => Interlocked.Increment(ref made), (_, item, _) => item, 2, 10, default);

        Assert.Equal([7, 8], results.Take(2));
        Assert.InRange(made, 1, 2);
    }

    [Fact]
    public void A_job_lets_go_of_its_item_and_its_result()
    {
        var (job, item, result) = Finished();

        GC.Collect();

        Assert.Equal((false, false), (item.IsAlive, result.IsAlive));
        GC.KeepAlive(job);

        [MethodImpl(MethodImplOptions.NoInlining)]
        static (object Job, WeakReference Item, WeakReference Result) Finished()
        {
            object item = new();
            var job = new BatchJob<object, object>(item, endsRun: true);
            job.Complete((_, _) => new object(), default);
            return (job, new(item), new(job.TakeResult()));
        }
    }

    [Fact]
    public void No_threads_is_refused_at_once() => Assert.Throws<InputException>(() => Batch.Run([1], (item, _) => item, threads: 0));
}
