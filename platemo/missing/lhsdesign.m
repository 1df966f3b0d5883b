function best = lhsdesign(count, variables, varargin)
% A Latin hypercube: of several, the one whose two nearest points are farthest apart.
    options = struct('criterion', 'maximin', 'iterations', 5, varargin{:});
    if ~strcmp(options.criterion, 'maximin') || numfields(options) > 2
        error('lhsdesign: these options need MATLAB');
    end
    widest = -1;
    for k = 1:options.iterations
        [~, strata] = sort(rand(count, variables), 1);
        design = (strata - rand(count, variables)) / count;
        gap = min(min(pdist2(design, design) + diag(inf(1, count))));
        if gap > widest
            [best, widest] = deal(design, gap);
        end
    end
end
