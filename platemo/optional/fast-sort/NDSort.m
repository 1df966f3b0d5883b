function [front, fronts] = NDSort(f, varargin)
% Non-dominated sorting without inner loops: NDSort(f, wanted) or NDSort(f, g, wanted). Fronts are
% numbered until they hold `wanted` points, and the rest get Inf.
    if nargin > 2
        % An infeasible point lies beyond the worst of all, by its total violation.
        g = varargin{1};
        infeasible = any(g > 0, 2);
        f(infeasible, :) = max(f, [], 1) + sum(max(0, g(infeasible, :)), 2);
    end
    wanted = min(varargin{end}, rows(f));
    % Among distinct rows in this order, only an earlier one can dominate.
    [f, ~, place] = unique(f, 'rows');
    level = inf(1, rows(f));
    left = 1:rows(f);
    fronts = 0;
    while sum(level(place) < inf) < wanted
        fronts = fronts + 1;
        is_beaten = beaten(f(left, 2:end));
        level(left(~is_beaten)) = fronts;
        left = left(is_beaten);
    end
    front = reshape(level(place), 1, []);
end

function is_beaten = beaten(f)
% Whether an earlier row is nowhere above each row.
    count = rows(f);
    if count <= 1000
        covers = triu(true(count), 1);
        for k = 1:columns(f)
            covers = covers & (f(:, k) <= f(:, k).');
        end
        is_beaten = any(covers, 1);
    elseif columns(f) == 1
        is_beaten = [false; cummin(f(1:end - 1)) <= f(2:end)].';
    else
        is_beaten = false(1, count);
        for k = 1:count
            if ~is_beaten(k)
                is_beaten(k + 1:end) |= all(f(k, :) <= f(k + 1:end, :), 2).';
            end
        end
    end
end
