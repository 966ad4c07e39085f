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
    public void A_worker_has_one_item_at_a_time_and_there_are_no_more_workers_than_threads()
    {
        var results = Batch.RunWithWorkers(Enumerable.Range(0, 500), () => new int[1], (busy, _, _) =>
        {
            int atOnce = Interlocked.Increment(ref busy[0]);
            Thread.Yield();
            Interlocked.Decrement(ref busy[0]);
            return (busy, atOnce);
        }, threads: 3).ToList();

        Assert.All(results, result => Assert.Equal(1, result.atOnce));
        Assert.InRange(results.DistinctBy(result => result.busy).Count(), 1, 3);
    }

    [Fact]
    public void Batches_within_a_batch_finish() =>
        Assert.Equal([3, 6, 9, 12], Batch.Run([1, 2, 3, 4], (k, token) => Batch.Run([k, 2 * k], (item, _) => item, 2, token).Sum(), 2));

    [Fact]
    public void Results_are_those_of_single_solves_to_the_last_bit()
    {
        var studies = Enumerable.Range(0, 12).Select(k => OpfGrids.Ring().ScaleLoad(0.7 + (0.02 * k)).OptimalPowerFlow()).ToList();

        var costs = Batch.Run(studies, (study, token) => study.Solve(token).Cost, threads: 2);

        Assert.Equal(studies.Select(study => study.Solve().Cost), costs);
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
    public void A_batch_can_be_left_in_the_middle_of_a_run()
    {
        int made = 0;
        var results = Batch.Stream(Enumerable.Range(7, 1000), () => Interlocked.Increment(ref made), (_, item, _) => item, 2, 10, default);

        Assert.Equal([7, 8], results.Take(2));
        Assert.InRange(made, 1, 2);
    }

    [Fact]
    public void No_threads_is_refused_at_once() => Assert.Throws<InputException>(() => Batch.Run([1], (item, _) => item, threads: 0));
}
