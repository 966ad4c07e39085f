using Microsoft.Extensions.Logging;

namespace PowerFlow.Core.Studies.Opf;

internal static partial class StudyLog
{
    [LoggerMessage(402, LogLevel.Information, "Screened {Screened} outage cases with {Enforced} enforced: {Violated} do not hold")]
    public static partial void Screened(ILogger logger, int screened, int enforced, int violated);

    [LoggerMessage(403, LogLevel.Information, "The outage of {Outage} is not secured: {Status}")]
    public static partial void Excluded(ILogger logger, Outage outage, OutageStatus status);

    [LoggerMessage(404, LogLevel.Information, "There may be a lower minimum than the warm start's; starting cold as well")]
    public static partial void CheckingCold(ILogger logger);
}
