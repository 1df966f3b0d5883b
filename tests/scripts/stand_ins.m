% What the bridge puts in place of PlatEMO's and MATLAB's functions in Octave, against plain definitions.
% The argument is the project's folder `platemo`.
warning('off', 'all');
addpath(genpath(argv(){1}));

function front = peeled(f, wanted)
    front = inf(1, rows(f));
    level = 0;
    while sum(front < inf) < min(wanted, rows(f))
        left = find(front == inf);
        level++;
        for i = left
            if ~any(all(f(left, :) <= f(i, :), 2) & any(f(left, :) < f(i, :), 2))
                front(i) = level;
            end
        end
    end
end

rand('state', 1);
for test = [1, 2, 3, 5, 2, 3; 9, 40, 40, 40, 1100, 1100; 4, 4, 4, 4, 1e4, 1e4; 9, 20, Inf, 1, 1, 1]
    f = randi(test(3), test(2), test(1));
    assert(NDSort(f, test(4)), peeled(f, test(4)));
end
assert(NDSort([0, 0; 5, 5; 1, 1; 6, 4], [2; 0; 1; -1], Inf), [3, 1, 2, 1]);
assert(size(NDSort(zeros(0, 2), 1)), [1, 0]);
assert(CrowdingDistance([0, 8; 1, 4; 3, 2; 4, 0; 9, 9], [1, 1, 1, 1, Inf]), [Inf, 1.5, 1.25, Inf, 0]);

% Solutions are arrays of handles.
P = SOLUTION([1; 2; 3], [1, 3; 2, 2; 3, 3], [0; 1; 0]);
assert({size(P), length(P), P(end).dec, P([3, 1]).objs, P(2).obj(2), [P.con]}, {[1, 3], 3, 3, [3, 3; 1, 3], 2, [0, 1, 0]});
assert(P.best.decs, 1);
Q = [[], P(2), P(2:3)];
assert({P == Q, setdiff(P, Q).decs, unique(Q).decs, ismember(P, Q)}, {[false, true, true], 1, [2; 3], [false, true, true]});
assert(Q(1).adds(7), 7);
assert(P.adds([4; 5; 6]), [4; 7; 6]);
Q(3).add = 9;
assert(P(3).add, 9);
Q(1) = [];
Fresh(2:3) = Q;
Fresh(1) = SOLUTION();
assert({length(Fresh), Fresh.decs, size([P; P]), repmat(P(1), 1, 2).decs}, {3, [2; 3], [2, 3], [1; 1]});
assert(arrayfun(@(one) one.dec * 2, P), [2, 4, 6]);
assert(SOLUTION([1; 2], [1; 2], [0; 0], [5, 6; 7, 8]).adds([]), [5, 6; 7, 8]);

X = [0, 0; 3, 4];
assert({pdist2(X, X), pdist2(X, [1, 1], 'cityblock'), pdist2(X, [1, 1], 'chebychev')}, {[0, 5; 5, 0], [2; 5], [1; 3]});
assert(pdist2([1, 0], [1, 1; 0, 2], 'cosine'), [1 - sqrt(0.5), 1], 1e-15);
assert(pdist2([0, 0], [1, 4], 'minkowski', 0.5), 9);
assert(pdist2(X, [3, 4; 0, 1], 'euclidean', 'Smallest', 1), [0, 1]);
assert({mink([3, 1, 2; 0, 5, 4], 2, 2), maxk([3; 1; 2], 2)}, {[1, 2; 0, 4], [3; 2]});
assert({round(1.26, 1), round(1.5), roundn(126, 1), sum([1, 2; 3, 4], 'all'), sum([1, 2; 3, 4], 2)}, {1.3, 2, 130, 10, [3; 7]});
assert(normalize([1, 5; 2, 5; 3, 5], 'range'), [0, 0; 0.5, 0; 1, 0]);
assert(histcounts([0, 0.5, 1, 1, 2, 3], 0:2), [2, 3]);
[y, map] = mapminmax([1, 2, 3]);
assert({y, mapminmax('reverse', 0.5, map)}, {[-1, 0, 1], 2.5});
assert(sort(ceil(5 * lhsdesign(5, 2))), [1:5; 1:5].');
assert({sortrows([2, 1; 1, 2; 1, 1], 'descend'), sortrows([2, 1; 1, 2; 1, 1], [2, -1])}, {[2, 1; 1, 2; 1, 1], [2, 1; 1, 1; 1, 2]});
assert(conncomp(graph([0, 0, 1, 0; 0, 0, 0, 0; 1, 0, 0, 1; 0, 0, 1, 0])), [1, 2, 1, 1]);
randg('state', 1);
assert(mean(arrayfun(@(~) random(makedist('Beta', 'a', 3)), 1:400)), 0.75, 0.04);
assert(cumsum([1, 2, 3; 4, 5, 6], 2, 'reverse'), [6, 5, 3; 15, 11, 6]);
disp('all hold');
