function serve_problem(request, parameter, is_constrained)
% Serves an instance of the problem until the session closes.
    global FRONTBENCH_SETTING
    FRONTBENCH_SETTING = struct('M', request.objectives, 'D', request.variables, 'parameter', {parameter});
    % Some problems draw their data, and all runs must meet the same.
    frontbench.seed(0);
    problem = FrontbenchInstance();
    encoding = problem.encoding;
    % The harness counts categories and the members of a permutation from 0.
    first = problem.lower .* (encoding == 3 | encoding == 5);

    middle = (problem.lower + problem.upper) / 2;
    middle(encoding > 1) = ceil(middle(encoding > 1));
    middle(encoding == 5) = 1:sum(encoding == 5);
    trial = problem.Evaluation(middle);
    constraints = numel(trial.cons) * (is_constrained || ~isequal(trial.cons, 0));
    fields = sprintf('"type": "shape", "objectives": %d, "constraints": %d, %s', ...
        numel(trial.objs), constraints, columns_as_json(encoding));
    frontbench.send(fields, 'lower', problem.lower - first, 'upper', problem.upper - first);

    frontbench.seed(request.seed);
    while true
        message = frontbench.receive();
        if strcmp(message.type, 'front')
            frontbench.send('"type": "front"', 'f', front(problem, message.points, numel(trial.objs)));
            continue
        end
        solutions = problem.Evaluation(message.x + first);
        f = solutions.objs;
        g = solutions.cons;
        if constraints == 0 && any(g(:) > 0)
            error('frontbench:constraints', ...
                'it has a constraint, and does not say so\nhelp: put the tag <constrained> on the second line of its file');
        elseif any(imag([f(:); g(:)]))
            error('frontbench:complex', 'it gave a complex number');
        end
        frontbench.send('"type": "evaluated"', 'f', full(double(f)), 'g', full(double(g(:, 1:constraints))));
    end
end

function text = columns_as_json(encoding)
    kinds = frontbench.encodings();
    starts = find([true, diff(encoding) ~= 0]);
    counts = diff([starts, numel(encoding) + 1]);
    if sum(encoding(starts) == 5) > 1
        error('frontbench:encoding', 'the variables of its permutation are not side by side');
    end
    blocks = '';
    for k = 1:numel(starts) * any(encoding > 2)
        blocks = [blocks sprintf(',{"kind": "%s", "start": %d, "count": %d}', ...
            kinds{encoding(starts(k))}, starts(k) - 1, counts(k))];
    end
    integers = sprintf('%d,', find(encoding > 1) - 1);
    text = sprintf('"integers": [%s], "blocks": [%s]', integers(1:end - 1), blocks(2:end));
end

function f = front(problem, points, objectives)
% A request for no points is for the corner by which PlatEMO scales its hypervolume.
    frontbench.seed(0);
    if points == 0
        f = max(problem.sample(10000), [], 1);
    else
        f = problem.sample(max(points, 100));
    end
    % Where no front is known, PlatEMO gives one point for that corner.
    if size(f, 2) ~= objectives || (points > 0 && size(f, 1) == 1)
        f = zeros(0, objectives);
    end
    f = full(double(f));
end
