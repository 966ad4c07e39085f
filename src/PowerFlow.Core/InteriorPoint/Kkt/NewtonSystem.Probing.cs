using PowerFlow.Core.Sparse.Symmetric;

namespace PowerFlow.Core.InteriorPoint.Kkt;

internal sealed partial class NewtonSystem
{
    /// <summary>
    /// A solve for a step that is held halfway, while a few unknowns are watched: their changes can be read, and their targets altered.
    /// A force is what the bounds' multipliers add up to. Not for the elastic form, nor for the LU.
    /// </summary>
    internal sealed class Probing(NewtonSystem system, int mostUnknowns)
    {
        private readonly StandardForm form = system.Form;
        private readonly RefinedSolver solver = system.Solver;
        private readonly ProbedSolve solve = system.Solver.CreateProbedSolve(mostUnknowns);

        // An unknown changes by its gain times its probe's reading, plus what the right side gives it directly.
        private readonly (int Unknown, double Gain, bool IsEliminated)[] watched = new (int, double, bool)[mostUnknowns];

        public int Count { get; private set; }

        public int this[int place] => watched[place].Unknown;

        /// <summary>Begins a solve for the system's present targets, with nothing watched.</summary>
        public void Begin(double[] residual, double mu)
        {
            system.BuildRightSide(residual, mu);
            solver.Begin(solve, system.bx, system.by);
            Count = 0;
        }

        /// <summary>Watches one more free unknown.</summary>
        /// <param name="unknown">A variable or a slack.</param>
        /// <param name="responses">Takes how far a unit of force on it moves each watched unknown, itself last.</param>
        public void Watch(int unknown, Span<double> responses)
        {
            int row = unknown - form.Variables, kept = row < 0 ? -1 : Array.BinarySearch(solver.Matrix.KeptRows, row);
            double compliance = system.compliance[unknown], gain = row < 0 ? 1 : compliance, direct = row < 0 ? 0 : compliance;
            bool isEliminated = row >= 0 && kept < 0;
            if (isEliminated)
            {
                var pattern = form.Evaluator.JacobianPattern;
                solve.Set(Count, pattern.Row(row), form.Evaluator.Jacobian.AsSpan(pattern.Start[row]), responses);
                gain /= solver.RowDiagonal[row];
                direct *= 1 - gain;
            }
            else
            {
                // A span of constants would allocate until the method is optimised.
                (int entry, double one) = (row < 0 ? unknown : form.Evaluator.VariableCount + kept, 1);
                solve.Set(Count, new(in entry), new(in one), responses);
            }

            watched[Count] = (unknown, gain, isEliminated);
            for (int place = 0; place <= Count; place++)
                responses[place] *= gain * watched[place].Gain;
            responses[Count++] += direct;
        }

        /// <summary>How the step changes a watched unknown.</summary>
        public double Change(int place)
        {
            var (unknown, gain, isEliminated) = watched[place];
            int row = unknown - form.Variables;
            return row < 0
                ? solve.Read(place)
                : (system.right[unknown] * system.compliance[unknown]) + (gain * (solve.Read(place) - (isEliminated ? system.by[row] : 0)));
        }

        public void Retarget(int place, double lower, double upper)
        {
            var (unknown, gain, _) = watched[place];
            double force = ((lower - system.LowerTarget[unknown]) * system.inverseLower[unknown])
                - ((upper - system.UpperTarget[unknown]) * system.inverseUpper[unknown]);
            (system.LowerTarget[unknown], system.UpperTarget[unknown]) = (lower, upper);
            system.right[unknown] += force;
            if (unknown < form.Variables)
                system.bx[unknown] += force;
            else
                system.by[unknown - form.Variables] += force * system.compliance[unknown];
            solve.Push(place, gain * force);
        }

        /// <summary>Fills the step, unrefined. Returns false if it is not finite.</summary>
        public bool Finish(Multipliers multipliers, Direction step)
        {
            solver.Finish(solve, system.by, system.dx, step.Multipliers.Rows);
            return system.Expand(multipliers, step);
        }

        /// <summary>Refines the step that was filled last. Returns false if it is not finite.</summary>
        public bool Refine(Multipliers multipliers, Direction step)
        {
            double error = solver.MeasureError(system.bx, system.by, system.dx, step.Multipliers.Rows);
            system.Guard(solver.Refine(system.bx, system.by, system.dx, step.Multipliers.Rows, system.Accuracy, error), step);
            return error <= system.Accuracy || system.Expand(multipliers, step);
        }
    }
}
