using Microsoft.Extensions.Logging;

namespace PowerFlow.Core.Studies.Security;

internal static partial class SecurityLog
{
    [LoggerMessage(402, LogLevel.Information, "Screened {Screened} outage cases with {Enforced} enforced: {Violated} do not hold")]
    public static partial void Screened(ILogger logger, int screened, int enforced, int violated);

    [LoggerMessage(403, LogLevel.Information, "The outage of {Outage} is not secured in period {Period}: {Status}")]
    public static partial void Excluded(ILogger logger, Outage outage, int period, OutageStatus status);
}
