function run_algorithm(task, parameter)
% Runs the algorithm on the harness's problem, and sends its last population.
    problem = FrontbenchProblem(task);
    frontbench.seed(task.seed);
    algorithm = FrontbenchAlgorithm(parameter, @after_generation);
    algorithm.Solve(problem);
    if isempty(algorithm.result)
        error('frontbench:result', 'it gave no population\nhelp: pass each to `Algorithm.NotTerminated`');
    end
    problem.deliver('result', algorithm.result{end});
end

function after_generation(algorithm, problem)
    % PlatEMO's own stop, an assertion with an empty message, raises nothing in Octave.
    if problem.FE >= problem.maxFE || problem.remaining == 0
        error('PlatEMO:Termination', 'the budget is spent');
    end
    problem.deliver('report', algorithm.result{end});
end
