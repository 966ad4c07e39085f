using PowerFlow.Core.Memory;

namespace PowerFlow.Core.Tests.Memory;

public class ArrayLeaseTests
{
    [Theory]
    [InlineData(100_000, true)]
    [InlineData(2_000_000, false)]
    public void Only_the_buffers_of_a_small_file_stay_in_the_pool(int length, bool stays)
    {
        Assert.Equal(stays, ReferenceEquals(BorrowAndReturn(), BorrowAndReturn()));

        char[] BorrowAndReturn()
        {
            using var lease = ArrayLease.ForReading();
            return lease.Borrow<char>(length);
        }
    }
}
