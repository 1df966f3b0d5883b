function value = objs(P)
% The objectives, a row for each solution.
    value = vertcat(struct(P).obj);
end
