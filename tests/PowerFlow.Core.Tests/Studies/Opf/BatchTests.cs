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

    [Fact]
    public void No_threads_is_refused_at_once() => Assert.Throws<InputException>(() => Batch.Run([1], (item, _) => item, threads: 0));
}
